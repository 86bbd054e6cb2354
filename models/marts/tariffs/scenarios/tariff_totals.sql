with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where is_final
),

trade_years as (select * from {{ ref('trade_years') }})

select
    cases.scenario,
    cases.markup,
    cases.year,
    {{ sum_effects('effects') }},
    cases.level,
    cases.trade_year,
    trade_years.denominator,
    cases.first_date,
    cases.path
from cases
inner join trade_years using (trade_year)
left join effects using (scenario, markup)
group by all
order by all
