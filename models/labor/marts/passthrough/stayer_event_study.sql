-- One row per level, outcome and event time, if disclosure control releases the cell of all
-- stayers.
with

estimates as (select * from {{ ref('est_wage_events') }}),

stayers as (
    select * from {{ ref('int_stayer_groups_counted') }}
    where dimension = 'all'
)

select
    level,
    outcome,
    event_time,
    estimate,
    std_error,
    ci_low,
    ci_high,
    n_obs,
    n_firms
from estimates
cross join stayers
where failure is null and {{ is_released('est_labor_disclosure', 'stayers', ["'all|all'"]) }}
order by level, outcome, event_time
