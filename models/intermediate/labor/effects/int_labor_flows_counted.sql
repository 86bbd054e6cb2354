with

movers as (
    select
        period,
        mover_id as worker_id
    from {{ ref('int_labor_matches_pooled') }}
),

steps as (
    select
        period,
        lag(firm_id) over (partition by period, worker_id order by year) as origin,
        firm_id as destination
    from {{ ref('int_labor_pay_residualized') }}
    semi join movers using (period, worker_id)
)

select
    period,
    origin,
    destination,
    count(*) as n_moves
from steps
where origin != destination
group by period, origin, destination
