with matches as (
    select * from {{ ref('int_labor_net_pools_kept') }}
    where sample = 'connected'
)

{{ sum_moves('matches') }}
