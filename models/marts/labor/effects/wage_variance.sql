with estimates as (
    select * from {{ ref('est_wage_variance') }}
    union all by name
    select
        * exclude (n_classes),
        'blm' as estimator
    from {{ ref('est_class_variance') }}
    where n_classes = {{ var('labor_classes') }}
)

select
    {{ variance_component() }},
    simulation_error,
    n_workers,
    n_firms,
    n_movers
from estimates
where {{ has_enough_firms('n_firms') }}
order by period, sample, estimator, component
