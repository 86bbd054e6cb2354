with

parts (place, part, component, times) as (
    values
    (1, 'Workers', 'var_worker', 1),
    (2, 'Firms', 'var_firm', 1),
    (3, 'Sorting', 'cov_worker_firm', 2),
    (4, 'Residual', 'var_residual', 1)
)

select
    variance.period,
    parts.part,
    parts.times * variance.value as log_variance,
    100 * variance.share as share_pct,
    estimates.standing,
    estimates.caveat
from marts.wage_variance as variance
inner join parts using (component)
inner join marts.estimates as estimates
    on
        estimates.subject = 'labor'
        and variance.period || '_leave_out_kss_movers' = estimates.specification
        and variance.component = estimates.parameter
where variance.sample = 'leave_out' and variance.estimator = 'kss_movers'
order by variance.period, parts.place
