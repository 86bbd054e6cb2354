-- Every market of the full sample, with the sums behind its labor share and amounts per worker.
with

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

firms as (
    select * from {{ ref('int_labor_firms_combined') }}
    where market is not null and value_added_usd is not null
),

firm_years as (
    select
        firms.market,
        firms.broad_market,
        firms.value_added_usd,
        staffs.n_obs,
        staffs.earnings_usd,
        coalesce(firms.wage_bill_usd > 0, false) as has_wage_bill,
        if(has_wage_bill, firms.wage_bill_usd, staffs.earnings_usd) as wage_bill_usd
    from staffs
    inner join firms using (firm_number, year)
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
        row_number() over (partition by market order by sum(n_obs) desc, broad_market asc) = 1
)

select
    market,
    coalesce(broad_markets.broad_market, 'unassigned') as broad_market,
    sum(n_obs)::bigint as n_obs,
    sum(if(has_wage_bill, 0, n_obs))::bigint as n_without_wage_bill,
    sum(n_obs * ln(wage_bill_usd / value_added_usd)) as log_labor_share,
    sum(earnings_usd) as earnings_usd,
    sum(wage_bill_usd) as wage_bill_usd,
    sum(value_added_usd) as value_added_usd
from firm_years
left join broad_markets using (market)
group by all
