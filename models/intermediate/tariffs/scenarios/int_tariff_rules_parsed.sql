with

rules as (select * from {{ ref('int_tariff_rules_stacked') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

countries as (select * from {{ ref('countries') }}),

names as (
    select
        country_code,
        unnest(string_split(names, '; ')) as name
    from countries
),

-- A name that two countries share finds neither.
lookup as (
    select
        {{ country_key('name') }} as name_key,
        min(country_code) as country_code
    from names
    group by all
    having count(distinct country_code) = 1
),

keyed as (
    select
        *,
        case
            when regexp_full_match(country, '\d{1,3}') then lpad(country, 4, '0')
            else {{ country_key('country') }}
        end as name_key,
        -- A heading has four digits, so 402.10 has lost its zero. Undotted, 402 is a prefix.
        regexp_replace(regexp_replace(hts, '^(\d{3}\.)', '0\1'), '[. ]|\*$', '', 'g') as prefix
    from rules
)

select
    keyed.scenario,
    keyed.path,
    keyed.source_row,
    keyed.country,
    keyed.hts,
    scenarios.trade_year,
    if(keyed.country = '*', '*', lookup.country_code) as country_code,
    keyed.prefix,
    keyed.rate_pct,
    coalesce(keyed.effective_date, scenarios.first_date) as effective_date,
    coalesce(keyed.exempt_content, false) as exempt_content
from keyed
inner join scenarios using (scenario)
left join lookup using (name_key)
