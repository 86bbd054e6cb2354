-- One row per period, sample, estimator and component of the variance of log pay, as disclosure
-- control releases it.
with

estimates as (
    select * from {{ ref('est_wage_variance') }}
    union all by name
    select * from {{ ref('est_labor_joint') }}
    where kind = 'component'
    union all by name
    select * from {{ ref('est_class_variance') }}
    where n_classes = {{ var('labor_classes') }}
),

released as (
    {{ released_components(
        'estimates', 'samples', ['period', 'sample'], 'period, sample, estimator'
    ) }}
)

select
    {{ variance_component() }},
    simulation_error,
    n_workers,
    n_firms,
    n_movers,
    std_error,
    step as rounded_to
from released
order by period, sample, estimator, component
