select
    *,
    true as has_enough_movers
from (
    {{ with_ids('int_labor_floor_pools_numbered', ['mover_id', 'firm_id']) }}
)
