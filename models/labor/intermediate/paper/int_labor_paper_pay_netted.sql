{{ config(materialized='plain_view') }}

with controls as (
    select * from {{ ref('int_labor_controls_regressed') }}
    where
        floor_usd < 0
        and period = (
            select min(periods.period) from {{ ref('int_labor_periods_listed') }} as periods
        )
)

select
    period,
    year,
    {{ pay_net_of_controls() }} as pay,
    worker_key,
    firm_number
from {{ ref('int_labor_rows_kept') }}
inner join controls using (year)
