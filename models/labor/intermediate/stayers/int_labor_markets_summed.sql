-- One row per market of the full sample, with its broad market and the sums behind its labor share
-- and amounts per worker.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}

with

firm_years as (
    {{ firm_year_accounts(weight) }}
),

-- A commuting zone can straddle two regions. Its market goes where most of its workers are.
broad_markets as (
    select
        market,
        broad_market
    from firm_years
    where broad_market is not null
    group by market, broad_market
    qualify
        row_number() over (partition by market order by sum(weight) desc, broad_market asc) = 1
)

select
    market,
    coalesce(broad_markets.broad_market, 'unassigned') as broad_market,
    sum(n_obs)::bigint as n_obs,
    sum(if(has_wage_bill, 0, n_obs))::bigint as n_without_wage_bill,
    sum(firm_years.weight) filter (is_counted) as weight,
    sum(firm_years.weight * ln(wage_bill_usd / value_added_usd)) as log_labor_share,
    sum(earnings_usd) filter (is_counted) as earnings_usd,
    sum(wage_bill_usd) as wage_bill_usd,
    sum(value_added_usd) as value_added_usd,
    {{ threshold('min_labor_share') }}::double as min_labor_share
from firm_years
left join broad_markets using (market)
group by all
