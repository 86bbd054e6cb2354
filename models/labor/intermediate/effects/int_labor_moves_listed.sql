-- One row per period and worker's change of firm. It has pay, for the four years around the move,
-- only if two unbroken years at one firm lie on each side of it. A period with under four years
-- needs one on each side, and has only pay_1 and pay_2. Years are counted among those of the panel,
-- which may skip some. A move's weight is that of its two years, and event_weight that of its pay.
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

waves as (
    select
        period,
        year,
        row_number() over (partition by period order by year) as wave,
        count(*) over (partition by period) < 4 as is_short
    from {{ ref('int_labor_controls_fitted') }}
    where is_baseline and not is_refitted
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
        is_short,
        is_short and wave = lag(wave) over career + 1 as is_short_event,
        lead(wave) over career = lag(wave, 2) over career + 3
        and lag(firm_number, 2) over career = lag(firm_number) over career
        and lead(firm_number) over career = firm_number as is_settled
    from pay
    inner join waves using (period, year)
    semi join movers using (period, worker_key)
    window career as (partition by period, worker_key order by year)
)

select
    {% for t in range(4) %}
        if(is_settled{{ ' or is_short_event' if t in [1, 2] }}, pay_{{ t }}, null) as pay_{{ t }},
    {% endfor %}
    {{ weight_as(weight) }}
    {{ weight_as(weight, 'if(is_short, %s, event_weight)' % weight, 'event_weight') }}
    period,
    origin,
    destination
from steps
where origin != destination
