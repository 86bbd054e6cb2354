-- One row per period, floor of labor_earnings_floors and pool, at the firms that have enough movers
-- above that floor. On the way each floor has its own columns, so that the panel is read only once.
{% set weight = weight_column(ref('int_labor_pay_deflated')) %}
{% set floors = var('labor_earnings_floors') | unique | list or ['null'] %}
{% set of_weights = [weight, 'squared_weights'] if weight else [] %}

with

judged as (
    select * from {{ ref('int_labor_pay_deflated') }}
    where {{ kept_but_for('earnings_floor') }} and {{ in_slice('firm_number', 200) }}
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
    where not is_baseline
    group by period, year
),

paid as (
    select
        {% for floor in floors %}
            if(
                earnings_usd >= {{ floor }}, {{ pay_net_of_controls('_' ~ loop.index) }}, null
            ) - coalesce(own_controls, 0) as pay_{{ loop.index }},
        {% endfor %}
        {{ weight_as(weight) }}
        period,
        worker_key,
        firm_number
    from judged
    inner join controls using (year)
    left join {{ ref('int_labor_offsets_listed') }} using (period, worker_key, year)
),

jobs as (
    select
        {% for at in range(1, floors | length + 1) %}
            {% set pay = 'pay_' ~ at %}
            {% set size = weighted_count(pay, weight) %}
            count({{ pay }}) as n_years_{{ at }},
            {{ weighted_sum(pay, weight) }} / {{ size }} as mean_pay_{{ at }},
            {{ within_match(pay, pay, weight, size) }} as within_squares_{{ at }},
            {{ weight_as(weight, size, weight ~ '_' ~ at) }}
            {{ weight_as(weight, weighted_count(pay, weight ~ ' ^ 2'), 'squared_weights_' ~ at) }}
        {% endfor %}
        period,
        worker_key,
        firm_number
    from paid
    group by period, worker_key, firm_number
),

-- A worker is a mover at every floor up to highest_floor_usd.
careers as materialized (
    select
        jobs.*,
        movers.highest_floor_usd
    from jobs
    left join {{ ref('int_labor_movers_listed') }} as movers using (period, worker_key)
),

firms as (
    select
        {% for floor in floors %}
            {{ has_enough_movers(
                'highest_floor_usd >= %s and n_years_%d > 0' % (floor, loop.index)
            ) }} as is_kept_{{ loop.index }},
        {% endfor %}
        period,
        firm_number
    from careers
    group by period, firm_number
),

by_floor as not materialized (
    select
        period,
        worker_key,
        firm_number,
        highest_floor_usd,
        {% for name in ['n_years', 'mean_pay', 'within_squares', 'is_kept'] + of_weights %}
            unnest([
                {% for floor in floors %}
                    {{ name }}_{{ loop.index }}{{ ',' if not loop.last }}
                {% endfor %}
            ]) as {{ name }},
        {% endfor %}
        unnest([{{ floors | join(', ') }}]::double[]) as floor_usd
    from careers
    inner join firms using (period, firm_number)
),

matches as not materialized (
    select
        *,
        coalesce(highest_floor_usd >= floor_usd, false) as is_mover,
        {{ pool_number(weight) }} as pool_number
    from by_floor
    cross join {{ firm_count() }}
    where is_kept and n_years > 0
)

{{ sum_pools('matches', weight, [''], by='floor_usd', of_movers=[]) }}
