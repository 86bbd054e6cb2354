with

pay as (select * from {{ ref('int_labor_pay_residualized') }}),

pooled as (select * from {{ ref('int_labor_matches_pooled') }}),

movers as (
    select
        period,
        worker_number as worker_key
    from pooled
),

quartiles as (
    select
        period,
        firm_id,
        firm_number,
        ntile(4) over (partition by period order by sum(n_years * mean_pay) / sum(n_years), firm_id)
            as quartile
    from pooled
    where mover_id = ''
    group by period, firm_id, firm_number
),

-- Two years at one firm and then two at another. The move falls between event times -1 and 1.
moves as (
    select
        period,
        {% for t in range(4) %}
            lead(firm_number, {{ t }}) over career as firm_{{ t }},
            lead(pay, {{ t }}) over career as pay_{{ t }},
        {% endfor %}
        lead(year, 3) over career = year + 3 as is_unbroken
    from pay
    semi join movers using (period, worker_key)
    window career as (partition by period, worker_key order by year)
)

select
    moves.period,
    origins.quartile as from_quartile,
    destinations.quartile as to_quartile,
    origins.firm_id as origin_id,
    destinations.firm_id as destination_id,
    {% for t in range(4) %}
        sum(pay_{{ t }}) as pay_{{ t }},
    {% endfor %}
    count(*) as n_moves
from moves
inner join quartiles as origins
    on moves.period = origins.period and moves.firm_0 = origins.firm_number
inner join quartiles as destinations
    on moves.period = destinations.period and moves.firm_3 = destinations.firm_number
where is_unbroken and firm_0 = firm_1 and firm_1 != firm_2 and firm_2 = firm_3
group by moves.period, from_quartile, to_quartile, origin_id, destination_id
