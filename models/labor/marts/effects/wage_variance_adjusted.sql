-- One row per period, sample, estimator and component of the variance of log pay with shocks and
-- interactions, as disclosure control releases it.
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

released as (
    {{ released_components(
        'estimates', 'samples', ['period', 'sample'], 'period, sample, estimator'
    ) }}
),

samples as (select * from {{ ref('labor_samples') }})

select
    {{ variance_component() }},
    n_firms
from released
inner join samples using (period, sample)
order by period, sample, estimator, component
