with

estimates as (
    select * from {{ ref('est_adjusted_variance') }}
    where failure is null
    union all by name
    select
        *,
        'blm_interacted' as estimator
    from {{ ref('est_interacted_variance') }}
),

samples as (select * from {{ ref('labor_samples') }})

select
    {{ variance_component() }},
    n_firms
from estimates
inner join samples using (period, sample)
order by period, sample, estimator, component
