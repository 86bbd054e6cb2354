with moves as (
    {{ sum_moves(ref('int_labor_paper_pools_summed')) }}
)

select
    *,
    'connected' as sample
from moves
