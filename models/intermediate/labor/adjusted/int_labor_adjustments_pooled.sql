-- Pool the matches of pay net of shocks, as int_labor_matches_pooled does for pay. The samples and
-- firm classes are those found on unadjusted pay.
with

matches as (select * from {{ ref('int_labor_matches_adjusted') }}),

sampled as (select * from {{ ref('int_labor_pools_sampled') }}),

classes as (
    select * from {{ ref('est_firm_classes') }}
    where n_classes = {{ var('labor_classes') }}
),

pools as (
    select
        period,
        pool_number as worker_number,
        firm_number,
        {{ pooled_pay() }},
        {{ pooled_shocks() }}
    from matches
    group by period, pool_number, firm_number
)

select
    pools.period,
    sampled.mover_id,
    sampled.firm_id,
    sampled.is_seen_once,
    pools.* exclude (period),
    sampled.sample,
    sampled.first_year,
    classes.firm_class
from pools
inner join sampled using (period, worker_number, firm_number)
left join classes using (period, firm_id)
