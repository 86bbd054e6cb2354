-- One row per period and pool of the full sample, with pay net of controls. A pool is one match of
-- a mover, a firm's stayers together, or its workers who are seen once: see macros/sql/pools.sql.
{% set weight = weight_column(ref('int_labor_matches_summed')) %}

with

matches as materialized (
    select * from {{ ref('int_labor_matches_summed') }}
    where {{ in_slice('firm_number', 150) }}
),

pools as (
    {{ sum_pools('matches', weight, ['', '_refitted']) }}
),

firms as (
    select
        period,
        firm_number,
        {{ has_enough_movers(is_movers_pool()) }} as has_enough_movers
    from pools
    group by period, firm_number
)

select * from pools
inner join firms using (period, firm_number)
order by period, worker_number
