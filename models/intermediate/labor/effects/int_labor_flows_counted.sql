with

movers as (
    select
        period,
        worker_number as worker_key
    from {{ ref('int_labor_matches_pooled') }}
),

firms as (select * from {{ ref('int_labor_firm_ids_numbered') }}),

steps as (
    select
        period,
        lag(firm_number) over (partition by period, worker_key order by year) as origin,
        firm_number as destination
    from {{ ref('int_labor_pay_residualized') }}
    semi join movers using (period, worker_key)
),

flows as (
    select
        *,
        count(*) as n_moves
    from steps
    where origin != destination
    group by period, origin, destination
)

select
    flows.period,
    origins.firm_id as origin,
    destinations.firm_id as destination,
    flows.n_moves
from flows
inner join firms as origins on flows.origin = origins.firm_number
inner join firms as destinations on flows.destination = destinations.firm_number
