with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

effects as (select * from {{ ref('int_tariff_shocks_priced') }}),

months as (
    select
        scenario,
        markup,
        unnest(generate_series(
            date_trunc('month', first_date), last_date, interval 1 month
        ))::date as month
    from cases
),

steps as (
    select
        effects.scenario,
        effects.markup,
        effects.month,
        {{ sum_effects('effects') }}
    from effects
    group by all
)

select
    months.*,
    {{ sum_effects('steps') }}
from months
asof left join steps using (scenario, markup, month)
group by all
order by all
