with

netted as (
    {{ with_ids('int_labor_matches_netted', ['worker_id', 'firm_id', 'mover_id'], 'pool_number') }}
),

refitted as (
    {{ with_ids(
        'int_labor_net_matches_refitted', ['worker_id', 'firm_id', 'mover_id'], 'pool_number'
    ) }}
),

graded as (
    {{ with_ids('int_labor_matches_graded', ['worker_id', 'firm_id', 'mover_id'], 'pool_number') }}
),

pools as (
    {{ with_ids('int_labor_pools_kept', ['mover_id', 'firm_id']) }}
),

matches as (
    select
        *,
        false as is_refitted
    from netted
    union all by name
    select
        *,
        true as is_refitted
    from refitted
)

select
    period,
    sample,
    estimator,
    'firm' as kind,
    firm_id as id,
    effect
from {{ ref('est_adjusted_effects') }}
inner join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)

union all
select
    period,
    sample,
    estimator,
    'worker' as kind,
    worker_id as id,
    weighted_avg(matches.mean_pay - firms.effect, matches.n_years) as effect
from matches
inner join pools using (period, mover_id, firm_id, firm_number, is_seen_once, is_refitted)
inner join {{ ref('est_adjusted_effects') }} as firms using (period, sample, firm_number)
group by all

union all
select distinct
    period,
    sample,
    'blm_interacted' as estimator,
    'worker' as kind,
    worker_id as id,
    quality as effect
from graded
where has_interactions
