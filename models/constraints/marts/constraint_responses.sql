-- One row per variant, shock, state, variable and horizon, with the impulse response.
select
    variant,
    shock,
    state,
    if(state = 'tightest', {{ quarter_start('t') }}, null) as quarter,
    variable,
    horizon,
    {{ posterior_band() }}
from {{ ref('est_constraint_responses') }}
inner join {{ ref('int_constraint_quarters_ranked') }} using (variant)
inner join {{ ref('int_constraint_runs_judged') }} using (variant)
order by variant, shock, state, variable, horizon
