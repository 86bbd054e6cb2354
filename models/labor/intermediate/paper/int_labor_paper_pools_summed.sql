with

classes as (
    select * from {{ ref('int_labor_firms_classed') }}
    where sample = 'connected' and n_classes = {{ var('labor_classes') }}
),

matches as (
    select * from {{ ref('int_labor_paper_matches_netted') }}
    where {{ in_slice('firm_number', 350) }}
),

pools as (
    {{ sum_pools('matches', with_shocks=true) }}
)

select
    pools.*,
    classes.sample,
    classes.firm_class
from pools
inner join classes using (period, firm_number)
order by pools.worker_number
