with

matches as (select * from {{ ref('int_labor_matches_collapsed') }}),

pools as (
    select
        period,
        is_seen_once,
        min(first_year) as first_year,
        {{ pooled_pay() }},
        pool_number as worker_number,
        firm_number
    from matches
    group by period, is_seen_once, pool_number, firm_number
),

judged as (
    select
        *,
        {{ has_enough_movers('period') }} as has_enough_movers
    from pools
)

select
    judged.period,
    coalesce(movers.mover_id, '') as mover_id,
    firms.firm_id,
    judged.* exclude (period)
from judged
{{ join_ids_to('judged') }}
