{{ config(materialized='plain_view') }}

select * from {{ ref('int_labor_pools_kept') }}
inner join {{ ref('int_labor_firms_classed') }} using (period, sample, firm_number)
