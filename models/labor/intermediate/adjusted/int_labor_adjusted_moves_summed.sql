-- One row per period, class left and class joined, with the moments of movers' pay net of shocks in
-- the connected set.
{% set weight = weight_column(ref('int_labor_adjusted_sample_pools_selected')) %}

with matches as (
    select * from {{ ref('int_labor_adjusted_sample_pools_selected') }}
    where sample = 'connected'
)

{{ sum_moves('matches', weight) }}
