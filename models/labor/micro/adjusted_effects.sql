-- One row per period, sample, estimator and worker or firm, with its effect on pay net of shocks.
{% set weight = weight_column(ref('int_labor_adjusted_matches_summed')) or 'n_years' %}

with

matches as (
    {{ with_ids('int_labor_adjusted_matches_summed', ['worker_id']) }}
),

graded as (
    {{ with_ids('int_labor_adjusted_matches_graded', ['worker_id']) }}
),

pools as (
    select * rename (worker_number as pool_number) from {{ ref('int_labor_sample_pools_selected') }}
)

select
    period,
    sample,
    estimator,
    'firm' as kind,
    firm_id as id,
    effect
from {{ ref('est_adjusted_fits') }}
inner join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)

union all
select
    period,
    sample,
    estimator,
    'worker' as kind,
    worker_id as id,
    weighted_avg({{ own_fit('matches.mean_pay') }} - firms.effect, matches.{{ weight }}) as effect
from matches
inner join pools using (period, pool_number, firm_number)
inner join {{ ref('est_adjusted_fits') }} as firms using (period, sample, firm_number)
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
