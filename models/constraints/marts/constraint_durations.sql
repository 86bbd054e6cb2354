-- One row per variant, constraint and quarter, with how long it is expected to bind.

-- Of equally frequent durations, the mode is the shortest.
with

draws as (
    select
        *,
        count(*) over (partition by variant, parameter, t, value) as frequency
    from {{ ref('est_constraint_draws') }}
    where t is not null and not is_mode
),

summaries as (
    select
        variant,
        parameter,
        t,
        avg((value > 0)::integer) as binding_probability,
        first(value order by frequency desc, value asc)::integer as mode,
        quantile_disc(value::integer, [0.5, 0.05, 0.95]) as bands
    from draws
    group by variant, parameter, t
)

select
    variant,
    parameter as constraint_name,
    {{ quarter_start('t') }} as quarter,
    binding_probability,
    summaries.mode,
    bands[1] as median,
    bands[2] as p05,
    bands[3] as p95,
    r_hat,
    effective_draws,
    has_converged
from summaries
inner join {{ ref('est_constraint_convergence') }} using (variant, parameter, t)
inner join {{ ref('int_constraint_runs_judged') }} using (variant)
order by variant, constraint_name, quarter
