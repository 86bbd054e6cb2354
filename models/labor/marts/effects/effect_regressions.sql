-- One row per period, covariate's term and part of pay, with its slope on the leave-out set, if
-- disclosure control releases it.
select
    period,
    part,
    term,
    value as estimate,
    std_error,
    ci_low,
    ci_high,
    n_obs,
    n_firms,
    error_for,
    these_firms_std_error
from {{ ref('est_labor_joint') }}
where
    part is not null
    and {{ is_released('est_labor_disclosure', 'covariates', ['period', 'term']) }}
    and {{ is_released('est_labor_disclosure', 'samples', ['period', "'leave_out'"]) }}
order by period, term, part
