with

matches as (
    select
        period,
        floor_usd,
        is_baseline,
        worker_id,
        firm_id,
        count(*) as n_years,
        min(year) as first_year,
        avg(pay) as mean_pay,
        var_pop(pay) * count(*) as within_squares
    from {{ ref('int_labor_pay_residualized') }}
    group by all
),

with_movers as (
    select
        *,
        count(*) over (partition by period, floor_usd, worker_id) > 1 as is_mover
    from matches
)

-- One pass: a firm's movers count even if their other firms are then dropped.
select
    *,
    sum(is_mover::integer) over (partition by period, floor_usd, firm_id)
    >= {{ var('labor_min_movers') }} as has_enough_movers
from with_movers
