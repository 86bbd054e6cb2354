with

matches as (
    select * from {{ ref('int_labor_matches_summed') }}
    where {{ in_slice('firm_number', 200) }}
),

pools as (
    {{ sum_pools('matches') }}
),

firms as (
    select
        period,
        firm_number,
        {{ has_enough_movers('worker_number > 0') }} as has_enough_movers
    from pools
    group by period, firm_number
)

select * from pools
inner join firms using (period, firm_number)
order by period, worker_number
