-- One row per period, sample and worker, with the AKM effect. Without a joint fit, it is the mean
-- of the worker's pay less their firms' effects.
with

matches as (
    {{ with_ids('int_labor_matches_summed', ['worker_id']) }}
),

pools as (
    select * rename (worker_number as pool_number) from {{ ref('int_labor_sample_pools_selected') }}
)

select
    period,
    sample,
    worker_id,
    weighted_avg(matches.mean_pay - effect, matches.n_years) as worker_effect
from matches
inner join pools using (period, pool_number, firm_number)
inner join {{ ref('est_labor_effects') }} using (period, sample, firm_number)
group by all

union all
select
    joint.period,
    joint.sample,
    workers.worker_id,
    joint.value as worker_effect
from {{ ref('est_labor_joint') }} as joint
inner join {{ ref('int_labor_worker_ids_numbered') }} as workers
    on joint.number = workers.worker_key
where joint.kind = 'worker'
