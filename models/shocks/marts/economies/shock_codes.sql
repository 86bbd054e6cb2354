-- One row per named code, such as `oil`, and list of codes that it stands for.
select * replace (lower(name) as name) from {{ ref('named_codes') }}
where exists (select 1 from {{ ref('economy_tables') }})
order by all
