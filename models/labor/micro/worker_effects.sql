-- One row per period, sample and worker, with the AKM effect: the mean of the worker's pay less
-- their firms' effects. Those of a joint fit are about the sample's mean.
{% set weight = weight_column(ref('int_labor_matches_summed')) %}

with

pools as not materialized (
    select * rename (worker_number as pool_number) from {{ ref('int_labor_sample_pools_selected') }}
),

levels as (
    select
        period,
        sample,
        weighted_avg(mean_pay, {{ weight or 'n_years' }}) as mean_pay
    from pools
    group by period, sample
),

firms as (
    select
        period,
        sample,
        firm_number,
        effect
    from {{ ref('est_labor_effects') }}
    union all
    select
        period,
        sample,
        joint.number as firm_number,
        joint.value + levels.mean_pay as effect
    from {{ ref('est_labor_joint') }} as joint
    inner join levels using (period, sample)
    where joint.kind = 'firm'
)

select
    period,
    sample,
    workers.worker_id,
    weighted_avg(
        {{ own_fit('matches.mean_pay') }} - firms.effect, matches.{{ weight or 'n_years' }}
    ) as worker_effect
from {{ ref('int_labor_matches_summed') }} as matches
inner join pools using (period, pool_number, firm_number)
inner join firms using (period, sample, firm_number)
inner join {{ ref('int_labor_worker_ids_numbered') }} as workers using (worker_key)
group by all
