-- One row per economy, with every name by which a table or a shock file can refer to it.

-- A region of a user's own table is an economy too. The EU is today's, whatever a table's year.
with

aliases as (
    select
        iso_code as alpha_2,
        list(alias) as aliases
    from {{ ref('country_aliases') }}
    group by all
),

members as (
    select iso_code from {{ ref('eu_members') }}
    where last_year is null
),

known as (
    select
        alpha_3 as economy,
        named.name,
        list_concat(
            [alpha_3, alpha_2, named.name], string_split(named.other_names, '; '), aliases.aliases
        ) as names,
        coalesce(alpha_2 in (select members.iso_code from members), alpha_3 = 'EU') as is_eu
    from {{ ref('economy_titles') }} as named
    left join {{ ref('iso_countries') }} using (alpha_3)
    left join aliases using (alpha_2)
),

taken as (select upper(unnest(names)) as region from known)

select * replace (list_sort(list_distinct(names)) as names) from known
union all
select distinct
    region as economy,
    region as name,
    [region] as names,
    false as is_eu
from {{ ref('stg_io__tables') }}
anti join taken using (region)
where region is not null
