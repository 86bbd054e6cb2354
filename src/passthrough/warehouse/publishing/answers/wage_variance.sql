with parts as (
    select
        period,
        max(value) filter (component = 'var_earnings') as total,
        max(value) filter (component = 'var_worker') as workers,
        max(value) filter (component = 'var_firm') as firms,
        2 * max(value) filter (component = 'cov_worker_firm') as sorting
    from marts.wage_variance
    where sample = 'leave_out' and estimator = 'kss'
    group by period
    order by period
)

select
    period,
    unnest(['Workers', 'Firms', 'Sorting', 'Residual']) as part,
    unnest([workers, firms, sorting, total - workers - firms - sorting]) as log_variance,
    100 * log_variance / total as share_pct,
    (
        select max(caveat) from marts.labor_estimates
        where specification = period || '_leave_out_kss'
    ) as caveat
from parts
