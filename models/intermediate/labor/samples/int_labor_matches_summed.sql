{{ config(materialized='plain_view') }}

with matches as (
    select
        period,
        worker_key,
        firm_number,
        count(*) as n_years,
        min(year) as first_year,
        avg(pay) as mean_pay,
        var_pop(pay) * count(*) as within_squares
    from {{ ref('int_labor_pay_netted') }}
    group by all
)

{{ number_pools('matches') }}
