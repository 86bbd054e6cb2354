-- One row per period, sample and pool, for the samples whose variance no joint fit has decomposed:
-- those whose controls are taken out first, or that have none.
{{ config(materialized='plain_view') }}

with fitted as (
    select distinct
        period,
        sample
    from {{ ref('est_labor_joint') }}
    where kind = 'component'
)

select * exclude (first_year, is_refitted) from {{ ref('int_labor_sample_pools_selected') }}
anti join fitted using (period, sample)
