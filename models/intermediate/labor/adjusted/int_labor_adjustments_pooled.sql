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
        {{ pool_key() }},
        {{ pooled_pay() }},
        {{ pooled_shocks() }}
    from matches
    group by {{ pool_key() }}
)

select
    pools.*,
    sampled.sample,
    sampled.worker_number,
    sampled.firm_number,
    sampled.first_year,
    classes.firm_class
from pools
inner join sampled using ({{ pool_key() }})
left join classes using (period, firm_id)
