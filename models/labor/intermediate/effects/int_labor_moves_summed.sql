with matches as (
    select * from {{ ref('int_labor_pools_grouped') }}
    where sample = 'connected' and n_classes = {{ var('labor_classes') }}
)

{{ sum_moves('matches') }}
