-- One row per period, sample and pool in it, with pay net of shocks. The samples and firm classes
-- are those found on unadjusted pay.
{{ config(materialized='plain_view') }}

with

sampled as (
    {{ in_samples(ref('int_labor_adjusted_pools_summed'), with_shocks=true) }}
),

classes as (
    select * from {{ ref('int_labor_firms_classed') }}
    where n_classes = {{ var('labor_classes') }}
)

select
    sampled.*,
    classes.firm_class
from sampled
left join classes using (period, sample, firm_number)
