-- One row per markup, country, HTS section and run of days, with its part of us_policy's effect.
with

policy as (
    select * from {{ ref('int_tariff_scenarios_dated') }}
    where scenario = 'us_policy'
),

duties as (select * from {{ ref('int_tariff_duties_summed') }}),

sections as (select * from {{ ref('hts_sections') }}),

shocks as (
    select
        duties.*,
        policy.level,
        policy.year,
        sections.section::integer as section,
        least(duties.next_day - 1, policy.stops_on) as last_day
    from duties
    inner join policy using (scenario)
    inner join sections on {{ in_section('duties.chapter', 'sections') }}
    where duties.price_rise_pct != 0 and duties.first_day <= policy.stops_on
)

select
    markup,
    * exclude (markup)
from ({{ price_imports('shocks', ['country_code', 'section', 'first_day', 'last_day']) }})
order by all
