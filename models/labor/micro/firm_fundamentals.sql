-- One row per period and firm of the equilibrium, with its productivity and amenities.
with

firms as (select * from {{ ref('int_labor_firms_parameterized') }}),

fundamentals as (select * from {{ ref('est_firm_fundamentals') }})

select
    period,
    firm_id,
    firms.market,
    firms.market_type,
    firms.firm_class,
    firms.theta,
    firms.n_workers,
    firms.mean_pay,
    fundamentals.* exclude (period, firm_id, failure)
from firms
inner join fundamentals using (period, firm_id)
