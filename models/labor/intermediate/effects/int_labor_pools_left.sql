{{ config(materialized='plain_view') }}

with fitted as (
    select distinct
        period,
        sample
    from {{ ref('est_labor_joint') }}
    where kind = 'component'
)

select * from {{ ref('int_labor_pools_kept') }}
anti join fitted using (period, sample)
