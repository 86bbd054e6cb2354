with

matches as (
    {{ with_ids('int_labor_matches_summed', ['worker_id', 'firm_id', 'mover_id'], 'pool_number') }}
),

pools as (
    {{ with_ids('int_labor_pools_kept', ['mover_id', 'firm_id']) }}
)

select
    period,
    sample,
    worker_id,
    weighted_avg(matches.mean_pay - effect, matches.n_years) as worker_effect
from matches
inner join pools using (period, mover_id, firm_id, firm_number, is_seen_once)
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
