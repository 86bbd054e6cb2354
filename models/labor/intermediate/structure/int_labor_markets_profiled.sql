-- One row per period and market of the equilibrium, with the shares of its pay at or below 20
-- quantiles.
with

firms as (select * from {{ ref('int_labor_firms_placed') }}),

profiles as (select * from {{ ref('int_labor_firms_profiled') }}),

points as (
    select
        firms.period,
        firms.market,
        points.k,
        sum(firms.n_years)::bigint as n_years,
        sum(firms.n_years * profiles.shares[points.k]) / sum(firms.n_years) as share
    from firms
    inner join profiles using (period, firm_id)
    cross join range(1, 21) as points (k)
    group by all
)

select
    period,
    market,
    n_years,
    list(share order by k) as shares
from points
group by all
