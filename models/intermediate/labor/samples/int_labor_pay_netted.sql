{{ config(materialized='plain_view') }}

with

selected as (select * from {{ ref('int_labor_rows_kept') }}),

controls as (
    select * from {{ ref('int_labor_controls_fitted') }}
    where floor_usd < 0 and period != 'all years'
)

select
    period,
    year,
    {{ pay_net_of_controls() }} - coalesce(own_controls, 0) as pay,
    worker_key,
    firm_number
from selected
inner join controls using (year)
left join {{ ref('int_labor_offsets_listed') }} using (period, worker_key, year)
