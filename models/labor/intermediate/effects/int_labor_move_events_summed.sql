-- One row per period, firm left and firm joined, with the sums of pay in the years around the
-- moves that have it. Both firms need stayers, whose mean pay gives their quartiles.
{% set weight = weight_column(ref('int_labor_pools_summed')) %}

with

stayers as (
    select
        period,
        firm_number,
        sum({{ weight or 'n_years' }} * mean_pay) / sum({{ weight or 'n_years' }}) as mean_pay
    from {{ ref('int_labor_pools_summed') }}
    where not {{ is_movers_pool() }}
    group by all
),

quartiles as (
    select
        period,
        firm_id,
        firm_number,
        ntile(4) over (partition by period order by mean_pay, firm_number) as quartile
    from stayers
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_number)
)

select
    moves.period,
    origins.quartile as from_quartile,
    destinations.quartile as to_quartile,
    origins.firm_id as origin_id,
    destinations.firm_id as destination_id,
    {% for t in range(4) %}
        {{ weighted_sum('pay_' ~ t, weight and 'event_weight') }} as pay_{{ t }},
    {% endfor %}
    {{ weight_as(weight, 'sum(event_weight)') }}
    count(*) as n_moves,
    moves.origin,
    moves.destination
from {{ ref('int_labor_moves_listed') }} as moves
inner join quartiles as origins
    on moves.period = origins.period and moves.origin = origins.firm_number
inner join quartiles as destinations
    on moves.period = destinations.period and moves.destination = destinations.firm_number
where moves.pay_1 is not null
group by all
