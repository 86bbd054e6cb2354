-- One row per period, group of workers, estimator and component, on the group's own leave-out set,
-- as disclosure control releases it.
with released as (
    {{ released_components(
        ref('est_group_variance'),
        'groups',
        ['period', 'dimension', 'subgroup'],
        'period, dimension, subgroup, estimator',
    ) }}
)

select
    period,
    dimension,
    subgroup,
    estimator,
    component,
    value,
    std_error,
    {{ variance_share('period, dimension, subgroup, estimator') }} as share,
    n_obs,
    n_firms,
    n_workers,
    n_movers
from released
order by period, dimension, subgroup, estimator, component
