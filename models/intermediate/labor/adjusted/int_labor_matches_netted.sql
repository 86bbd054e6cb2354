-- Each match's mean pay, net of the firm's and the market's shocks to value added. Where a
-- firm-year's shock cannot be measured, it is taken as zero.
{{ config(materialized='plain_view') }}

with

pay as (select * from {{ ref('int_labor_pay_netted') }}),

shocks as not materialized (select * from {{ ref('int_labor_shocks_measured') }}),

measured as (select distinct period from shocks),

adjusted as (
    select
        pay.period,
        pay.worker_key,
        pay.firm_number,
        pay.year,
        coalesce(shocks.pay_shock, 0) as shock,
        pay.pay - shock as net_pay
    from pay
    left join shocks using (period, firm_number, year)
    semi join measured on pay.period = measured.period
),

matches as (
    select
        period,
        worker_key,
        firm_number,
        count(*) as n_years,
        min(year) as first_year,
        avg(net_pay) as mean_pay,
        avg(shock) as mean_shock,
        count(*) * var_pop(net_pay) as within_squares,
        count(*) * var_pop(shock) as shock_squares,
        count(*) * covar_pop(shock, net_pay) as shock_products
    from adjusted
    group by all
)

{{ number_pools('matches') }}
