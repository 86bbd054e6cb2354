-- One row per economy that a shock file can name.
select * replace (array_to_string(names, '; ') as names) from {{ ref('int_economies_named') }}
where exists (select 1 from {{ ref('economy_tables') }})
order by economy
