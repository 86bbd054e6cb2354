-- One row per period, firm and year that has workers, a market and value added, with its firm and
-- market shocks to value added and their effect on pay (Lemma 5). It is empty without a firm
-- pass-through below one in size.
--
-- We measure from each firm's mean over the period, where the paper uses its first year. A market's
-- shock is the mean of its firms' shocks, so entry and exit do not count as one.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}

with

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

firms as (
    select * from {{ ref('int_labor_firms_combined') }}
    where market is not null and value_added_usd is not null
),

periods as (select * from {{ ref('int_labor_periods_listed') }}),

-- A market rate outside the model's range is noise, and the firm's rate stands in for it.
rates as (
    select
        max(estimate) filter (level = 'firm' and abs(estimate) < 1) as firm_rate,
        coalesce(max(estimate) filter (level = 'market' and estimate between 0 and 1), firm_rate)
            as market_rate
    from {{ ref('est_wage_passthrough') }}
    where dimension = 'all' and {{ is_baseline_rate() }}
    having firm_rate is not null
),

firm_years as (
    select
        periods.period,
        firms.firm_id,
        firm_number,
        firms.year,
        firms.market,
        ln(firms.value_added_usd) as log_value_added,
        staffs.n_obs,
        staffs.{{ weight or 'n_obs' }} as n
    from staffs
    inner join firms using (firm_number, year)
    inner join periods on firms.year between periods.first_year and periods.last_year
),

years as (
    select
        period,
        year,
        sum(n * log_value_added) / sum(n) as year_mean
    from firm_years
    group by all
),

firm_means as (
    select
        period,
        firm_number,
        sum(n * (log_value_added - year_mean)) / sum(n) as firm_mean
    from firm_years
    inner join years using (period, year)
    group by all
),

deviations as not materialized (
    select
        *,
        log_value_added - year_mean - firm_mean as deviation
    from firm_years
    inner join years using (period, year)
    inner join firm_means using (period, firm_number)
),

-- A year's mean also moves with the firms that are in it, so what is left of it is taken out again.
markets as (
    select
        period,
        year,
        market,
        sum(n * deviation) / sum(n) as market_deviation,
        sum(sum(n * deviation)) over in_year / sum(sum(n)) over in_year as year_deviation
    from deviations
    group by period, year, market
    window in_year as (partition by period, year)
)

select
    period,
    firm_id,
    year,
    market,
    n_obs as n_workers,
    {{ weight_as(weight, 'n') }}
    log_value_added,
    deviation - market_deviation as firm_shock,
    market_deviation - year_deviation as market_shock,
    firm_rate * firm_shock + market_rate * market_shock as pay_shock,
    firm_number
from deviations
inner join markets using (period, year, market)
cross join rates
