-- One row per period, sample, number of classes and pool, with its firm's class.
{{ config(materialized='plain_view') }}

select * from {{ ref('int_labor_sample_pools_selected') }}
inner join {{ ref('int_labor_firms_classed') }} using (period, sample, firm_number)
