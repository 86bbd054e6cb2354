-- One row per country, with every name and code by which a scenario can refer to it.
with

schedule as (select * from {{ ref('stg_census__countries') }}),

imports as (select * from {{ ref('stg_census__imports') }}),

lines as (
    select * from {{ ref('int_trade_lines_classified') }}
    where set_aside_as is null
),

members as (select * from {{ ref('eu_members') }}),

aliases as (select * from {{ ref('country_aliases') }}),

iso as (select * from {{ ref('iso_countries') }}),

mentions as (
    select
        'ours' as source,
        '0003' as country_code,
        'European Union' as country,
        'EU' as iso_code
    union all by name
    select
        'schedule' as source,
        *
    from schedule
    union all by name
    select
        'eu_members' as source,
        * exclude (first_year, last_year)
    from members
    union all by name
    select distinct
        'imports' as source,
        country_code,
        country
    from imports
    semi join lines using (country_code)
),

ranked as (
    select
        *,
        list_position(['ours', 'schedule', 'eu_members', 'imports'], source) as priority
    from mentions
),

countries as (
    select
        country_code,
        coalesce(
            regexp_replace(arg_min(country, (priority, country)), '\s*\(.*', ''), country_code
        ) as country,
        arg_min(iso_code, priority) as iso_code,
        list(distinct country) filter (country is not null) as full_names
    from ranked
    group by country_code
),

other_names as (
    select
        iso_code,
        list(alias order by alias) as aliases
    from aliases
    group by iso_code
)

select
    countries.country_code,
    countries.country,
    countries.iso_code,
    members.first_year as eu_first_year,
    members.last_year as eu_last_year,
    list_sort(list_distinct(list_concat(
        [countries.country_code, countries.country, countries.iso_code, iso.alpha_3],
        countries.full_names,
        -- "Burma (Myanmar)" also answers to Myanmar.
        [nullif(regexp_extract(name, '\((.*)\)', 1), '') for name in countries.full_names],
        other_names.aliases
    ))) as names
from countries
left join members using (country_code)
left join iso on countries.iso_code = iso.alpha_2
left join other_names on countries.iso_code = other_names.iso_code
