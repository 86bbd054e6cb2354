-- One row per country that the imports give only by name, as a DataWeb export does, with its Census
-- code. A name that fits no country, or two, stands in for its own code.
with

imports as (select * from {{ ref('stg_census__imports') }}),

schedule as (
    select * from {{ ref('stg_census__countries') }}
    union all by name
    select * exclude (first_year, last_year) from {{ ref('eu_members') }}
),

aliases as (select * from {{ ref('country_aliases') }}),

known as (
    select
        country_code,
        unnest({{ country_names('country') }}) as name
    from schedule
    union all
    select
        schedule.country_code,
        aliases.alias as name
    from schedule
    inner join aliases using (iso_code)
),

named as (
    select distinct
        country,
        unnest({{ country_names('country') }}) as name
    from imports
    where country = country_code and not regexp_full_match(country, '[\dX-]+')
)

select
    named.country,
    if(count(distinct known.country_code) = 1, min(known.country_code), named.country)
        as country_code
from named
left join known on {{ country_key('named.name') }} = {{ country_key('known.name') }}
group by named.country
