-- One row per variant and estimated parameter, with its prior and posterior.
with summaries as (
    select
        variant,
        parameter,
        max(value) filter (is_mode) as mode,
        avg(value) filter (not is_mode) as mean,
        stddev(value) filter (not is_mode) as sd,
        quantile_cont(value, [0.05, 0.95, 0.025, 0.975]) filter (not is_mode) as bands
    from {{ ref('est_constraint_draws') }}
    where t is null
    group by variant, parameter
)

select
    variant,
    parameter,
    priors.family as prior,
    priors.mean as prior_mean,
    priors.sd as prior_sd,
    summaries.mode,
    summaries.mean,
    summaries.sd,
    summaries.bands[1] as p05,
    summaries.bands[2] as p95,
    summaries.bands[3] as ci_low,
    summaries.bands[4] as ci_high,
    checks.r_hat,
    checks.effective_draws,
    runs.has_converged
from summaries
inner join {{ ref('int_constraint_parameters_listed') }} as priors using (variant, parameter)
inner join {{ ref('est_constraint_convergence') }} as checks using (variant, parameter)
inner join {{ ref('int_constraint_runs_judged') }} as runs using (variant)
order by variant, parameter
