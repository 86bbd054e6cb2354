{{ config(materialized='plain_view', tags='labor') }}

select
    pools.period,
    pools.floor_usd,
    coalesce(movers.mover_id, '') as mover_id,
    firms.firm_id,
    pools.* exclude (period, floor_usd),
    true as has_enough_movers
from {{ ref('int_labor_floor_pools_numbered') }} as pools
{{ join_ids_to('pools') }}
