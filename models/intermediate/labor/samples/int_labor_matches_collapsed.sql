with

matches as (
    select
        period,
        worker_key,
        firm_number,
        count(*) as n_years,
        min(year) as first_year,
        avg(pay) as mean_pay,
        var_pop(pay) * count(*) as within_squares
    from {{ ref('int_labor_pay_residualized') }}
    group by all
),

careers as (
    select
        *,
        count(*) over career > 1 as is_mover,
        sum(n_years) over career = 1 as is_seen_once
    from matches
    window career as (partition by period, worker_key)
)

select
    period,
    worker_id,
    firm_id,
    n_years,
    first_year,
    mean_pay,
    within_squares,
    if(is_mover, worker_id, '') as mover_id,
    is_seen_once,
    worker_key,
    firm_number,
    {{ pool_number('is_mover', 'is_seen_once') }} as pool_number
from careers
left join {{ ref('int_labor_worker_ids_numbered') }} using (worker_key)
left join {{ ref('int_labor_firm_ids_numbered') }} using (firm_number)
cross join {{ firm_count() }}
