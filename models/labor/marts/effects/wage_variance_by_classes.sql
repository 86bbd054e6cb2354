-- One row per period, number of classes and component of additive BLM on the connected set, as
-- disclosure control releases it.
with

estimates as (
    select * from {{ ref('est_class_variance') }}
    where sample = 'connected' and estimator = 'blm'
),

released as (
    {{ released_components('estimates', 'samples', ['period', 'sample'], 'period, n_classes') }}
)

select
    period,
    n_classes,
    component,
    value,
    {{ variance_share('period, n_classes') }} as share,
    n_obs,
    n_firms
from released
order by period, n_classes, component
