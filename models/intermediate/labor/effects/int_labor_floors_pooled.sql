-- Pool the matches again under each earnings floor, for the sensitivity mart. Each floor has its
-- own columns, so that the panel is read only once.
{% set floors = var('labor_earnings_floors') | unique | list or ['null'] %}

with

judged as (
    select * from {{ ref('int_labor_rows_judged') }}
    where coalesce(dropped_by_rule, 8) = 8
),

controls as (
    select
        {% for floor in floors %}
            {% set at = loop.index %}
            {% for name in ['year_effect', 'square_slope', 'cube_slope'] %}
                max(if(floor_usd = {{ floor }}, {{ name }}, null)) as {{ name }}_{{ at }},
            {% endfor %}
        {% endfor %}
        period,
        year
    from {{ ref('int_labor_controls_fitted') }}
    where floor_usd >= 0
    group by period, year
),

paid as (
    select
        {% for floor in floors %}
            if(
                earnings_usd >= {{ floor }}, {{ pay_net_of_controls('_' ~ loop.index) }}, null
            ) as pay_{{ loop.index }},
        {% endfor %}
        period,
        worker_id,
        firm_id
    from judged
    inner join controls using (year)
),

jobs as (
    select
        {% for at in range(1, floors | length + 1) %}
            count(pay_{{ at }}) as n_years_{{ at }},
            avg(pay_{{ at }}) as mean_pay_{{ at }},
            var_pop(pay_{{ at }}) * count(pay_{{ at }}) as within_squares_{{ at }},
            sum(least(count(pay_{{ at }}), 1))
                over (partition by period, worker_id) as n_firms_{{ at }},
        {% endfor %}
        period,
        worker_id,
        firm_id
    from paid
    group by period, worker_id, firm_id
),

by_floor as (
    select
        period,
        worker_id,
        firm_id,
        {% for name in ['n_years', 'mean_pay', 'within_squares', 'n_firms'] %}
            unnest([
                {% for floor in floors %}
                    {{ name }}_{{ loop.index }}{{ ',' if not loop.last }}
                {% endfor %}
            ]) as {{ name }},
        {% endfor %}
        unnest([{{ floors | join(', ') }}]::double[]) as floor_usd
    from jobs
),

matches as (
    select
        *,
        if(n_firms > 1, worker_id, '') as mover_id
    from by_floor
    where n_years > 0
),

pools as (
    select
        period,
        floor_usd,
        mover_id,
        firm_id,
        {{ pooled_pay() }}
    from matches
    group by period, floor_usd, mover_id, firm_id
)

select
    *,
    {{ number_pools('period, floor_usd') }}
from pools
qualify has_enough_movers
