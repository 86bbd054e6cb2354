-- One row per tariff scenario, commodity and month of its path, with the rise in the import price.
-- The row with no month is that of the scenario's totals. Month 0 is that of its first date, and
-- each month has the mean of its days. A path ends where the rates are no longer known.
{{ config(meta={'cached_per': {'key': 'scenario', 'through': ['year']}}) }}

with

scenarios as (
    select
        dated.*,
        tables.economy,
        tables.source,
        date_trunc('month', dated.first_date)::date as first_month,
        least(datediff('month', first_month, dated.stops_on), 36) as last_month,
        dated.scenario = 'us_policy' as is_backtested
    from {{ ref('int_tariff_scenarios_dated') }} as dated
    inner join {{ ref('int_bea_tables_chosen') }} as tables using (level, year)
),

rates as (
    select * from {{ ref('int_tariff_programs_stacked') }}
    where is_priced
),

weights as (
    select
        scenario,
        combination,
        terms,
        commodity_code,
        sum(price_rise_pct) as price_rise_pct
    from {{ ref('int_tariff_terms_weighed') }}
    group by all
),

steps as (
    select
        scenario,
        null::integer as month,
        as_of as first_day,
        as_of + 1 as next_day
    from scenarios
    union all
    select
        scenarios.scenario,
        months.month,
        (scenarios.first_month + to_months(months.month::integer))::date as first_day,
        least((first_day + interval 1 month)::date, scenarios.stops_on + 1) as next_day
    from scenarios
    inner join generate_series(0, 36) as months (month) on scenarios.last_month >= months.month
    where scenarios.first_month is not null
),

mean_rates as (
    select
        scenario,
        steps.month,
        rates.combination,
        rates.terms,
        sum(
            rates.scale * greatest(
                least(rates.next_day, steps.next_day) - greatest(rates.first_day, steps.first_day),
                0
            ) / (steps.next_day - steps.first_day)
        ) as scale
    from steps
    inner join rates using (scenario)
    group by all
),

rises as (
    select
        scenario,
        mean_rates.month,
        weights.commodity_code,
        sum(mean_rates.scale * weights.price_rise_pct) as price_rise_pct
    from mean_rates
    inner join weights using (scenario, combination, terms)
    group by all
)

select
    rises.*,
    scenarios.economy,
    scenarios.source,
    scenarios.year,
    scenarios.first_month,
    scenarios.last_month,
    scenarios.is_backtested
from rises
inner join scenarios using (scenario)
