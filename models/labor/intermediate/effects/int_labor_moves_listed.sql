-- One row per period and worker's change of firm. It has pay, for the four years around the move,
-- only if two unbroken years at one firm lie on each side of it. Its weight is that of its two
-- years, and event_weight that of the four.
{% set weight = weight_column(ref('int_labor_pay_netted')) %}

with

movers as (
    select * from {{ ref('int_labor_movers_listed') }}
    where is_mover and {{ in_slice('worker_key', 100) }}
),

pay as (
    select * from {{ ref('int_labor_pay_netted') }}
    where {{ in_slice('worker_key', 100) }}
),

steps as (
    select
        period,
        lag(firm_number) over career as origin,
        firm_number as destination,
        {{ weight_as(weight, weight_of_rows(weight, 'career', [-1, 0])) }}
        {{ weight_as(weight, weight_of_rows(weight, 'career', [-2, -1, 0, 1]), 'event_weight') }}
        lag(pay, 2) over career as pay_0,
        lag(pay, 1) over career as pay_1,
        pay as pay_2,
        lead(pay) over career as pay_3,
        lead(year) over career = lag(year, 2) over career + 3
        and lag(firm_number, 2) over career = lag(firm_number) over career
        and lead(firm_number) over career = firm_number as is_settled
    from pay
    semi join movers using (period, worker_key)
    window career as (partition by period, worker_key order by year)
)

select
    {% for t in range(4) %}
        if(is_settled, pay_{{ t }}, null) as pay_{{ t }},
    {% endfor %}
    {{ weight_as(weight) }}
    {{ weight_as(weight, 'event_weight', 'event_weight') }}
    period,
    origin,
    destination
from steps
where origin != destination
