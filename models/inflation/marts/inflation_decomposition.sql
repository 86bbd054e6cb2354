-- One row per year, with inflation split by the paper's equation 26.

-- The total is computed from prices alone, so that a test can check that the three parts add up to
-- it.
with

paths as (
    select * from {{ ref('inflation_paths') }}
    where method = 'propagated' and not is_detrended and not is_cumulative
),

spending as (select * from {{ ref('int_consumer_spending_shared') }}),

prices as (select * from {{ ref('int_commodity_prices_measured') }}),

totals as (
    select
        year,
        100 * sum(pce_weight * domestic_growth) as total_pp,
        100 * sum(pce_weight * imported_fraction * (import_growth - domestic_growth))
            as imported_goods_pp
    from spending
    inner join prices using (commodity_code)
    group by year
),

official as (
    select
        year,
        100 * arg_max(log_change, series_id) as official_pce_pp
    from {{ ref('int_series_years_averaged') }}
    where series_id in ('PCEPI', 'PCECTPI')
    group by year
)

select
    paths.year,
    paths.margins_pp,
    paths.unit_labor_costs_pp,
    paths.imports_pp,
    totals.total_pp,
    official.official_pce_pp,
    official.official_pce_pp - totals.total_pp as gap_pp,
    totals.imported_goods_pp
from paths
inner join totals using (year)
left join official using (year)
order by year
