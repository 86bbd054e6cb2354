-- One row per markup, country, HTS section and run of days, with its part of us_policy's effect.
with

policy as (
    select * from {{ ref('int_tariff_scenarios_dated') }}
    where scenario = 'us_policy'
),

duties as (select * from {{ ref('int_tariff_duties_summed') }}),

sensitivity as (select * from {{ ref('commodity_sensitivity') }}),

sections as (select * from {{ ref('hts_sections') }})

select
    sensitivity.markup,
    duties.country_code,
    sections.section::integer as section,
    duties.first_day,
    least(duties.next_day - 1, policy.stops_on) as last_day,
    sum(duties.price_rise_pct * sensitivity.direct) as direct_pp,
    sum(duties.price_rise_pct * sensitivity.indirect) as indirect_pp
from duties
inner join policy using (scenario)
inner join sensitivity using (level, year, commodity_code)
inner join sections on {{ in_section('duties.chapter', 'sections') }}
where duties.price_rise_pct != 0 and duties.first_day <= policy.stops_on
group by all
order by all
