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
        worker_key,
        firm_number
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
                over (partition by period, worker_key) as n_jobs_{{ at }},
        {% endfor %}
        period,
        worker_key,
        firm_number
    from paid
    group by period, worker_key, firm_number
),

by_floor as (
    select
        period,
        worker_key,
        firm_number,
        {% for name in ['n_years', 'mean_pay', 'within_squares', 'n_jobs'] %}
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
        {{ pool_number('n_jobs > 1') }} as pool_number
    from by_floor
    cross join {{ firm_count() }}
    where n_years > 0
),

pools as (
    select
        period,
        floor_usd,
        pool_number as worker_number,
        firm_number,
        {{ pooled_pay() }}
    from matches
    group by period, floor_usd, pool_number, firm_number
)

select * from pools
qualify {{ has_enough_movers('period, floor_usd') }}
