-- One row per period, class left and class joined, with the moments of mean pay in a mover's
-- consecutive matches of the connected set.
{% set weight = weight_column(ref('int_labor_pools_classed')) %}

with matches as (
    select * from {{ ref('int_labor_pools_classed') }}
    where sample = 'connected' and n_classes = {{ var('labor_classes') }}
)

{{ sum_moves('matches', weight) }}
