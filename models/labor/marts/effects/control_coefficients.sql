-- One row per period, sample and term of the joint fit that has a slope, if disclosure control
-- releases it.
select
    period,
    sample,
    term,
    value as estimate,
    std_error,
    value - 1.96 * std_error as ci_low,
    value + 1.96 * std_error as ci_high,
    n_obs
from {{ ref('est_labor_joint') }}
where
    kind = 'coefficient' and isfinite(value)
    and {{ is_released('est_labor_disclosure', 'controls', ['period', 'sample', 'term']) }}
order by period, sample, term
