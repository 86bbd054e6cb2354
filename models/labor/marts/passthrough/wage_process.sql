-- One row per level, order of the moving averages and parameter, if disclosure control releases the
-- cell of all stayers.
with

estimates as (select * from {{ ref('est_wage_process') }}),

stayers as (
    select * from {{ ref('int_stayer_groups_counted') }}
    where dimension = 'all'
)

select
    level,
    ma_order,
    parameter,
    {{ estimate_on_firms() }},
    distance,
    distance <= lower_bound as is_proven_global,
    n_starts,
    starts_at_optimum
from estimates
cross join stayers
where failure is null and {{ is_released('est_labor_disclosure', 'stayers', ["'all|all'"]) }}
order by level, ma_order, parameter
