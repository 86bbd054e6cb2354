with

pools as (
    select
        period,
        pool_number as worker_number,
        firm_number,
        is_seen_once,
        min(first_year) as first_year,
        {{ pooled_pay() }}
    from {{ ref('int_labor_matches_summed') }} as matches
    where {{ in_slice('firm_number', 200) }}
    group by period, pool_number, firm_number, is_seen_once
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
