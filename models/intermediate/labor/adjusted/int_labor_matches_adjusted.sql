-- Each match's mean pay, net of the firm's and the market's shocks to value added. Where a
-- firm-year's shock cannot be measured, it is taken as zero.
with

pay as (select * from {{ ref('int_labor_pay_residualized') }}),

shocks as (select * from {{ ref('int_labor_shocks_measured') }}),

collapsed as (select * from {{ ref('int_labor_matches_collapsed') }}),

adjusted as (
    select
        pay.period,
        pay.worker_key,
        pay.firm_number,
        coalesce(shocks.pay_shock, 0) as shock,
        pay.pay - shock as net_pay
    from pay
    left join shocks using (period, firm_id, year)
    where pay.period in (select measured.period from shocks as measured)
),

matches as (
    select
        period,
        worker_key,
        firm_number,
        count(*) as n_years,
        avg(net_pay) as mean_pay,
        avg(shock) as mean_shock,
        count(*) * var_pop(net_pay) as within_squares,
        count(*) * var_pop(shock) as shock_squares,
        count(*) * covar_pop(shock, net_pay) as shock_products
    from adjusted
    group by all
)

select
    matches.period,
    collapsed.worker_id,
    collapsed.firm_id,
    matches.* exclude (period),
    collapsed.mover_id,
    collapsed.is_seen_once,
    collapsed.pool_number
from matches
inner join collapsed using (period, worker_key, firm_number)
