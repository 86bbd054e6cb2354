-- One row per period, firm left and firm joined, with the number of such moves.
{% set weight = weight_column(ref('int_labor_moves_listed'), counts_workers=true) %}

with

firms as (select * from {{ ref('int_labor_firm_ids_numbered') }}),

flows as (
    select
        period,
        origin,
        destination,
        {{ sum_weights(weight) }}
        count(*) as n_moves
    from {{ ref('int_labor_moves_listed') }}
    group by all
)

select
    flows.period,
    origins.firm_id as origin,
    destinations.firm_id as destination,
    {{ weight_as(weight) }}
    flows.n_moves
from flows
inner join firms as origins on flows.origin = origins.firm_number
inner join firms as destinations on flows.destination = destinations.firm_number
