-- One row per class left and class joined in the first period, with the moments of movers' pay in
-- int_labor_paper_pools_selected.
{% set weight = weight_column(ref('int_labor_paper_pools_selected')) %}

with moves as (
    {{ sum_moves(ref('int_labor_paper_pools_selected'), weight) }}
)

select
    *,
    'connected' as sample
from moves
