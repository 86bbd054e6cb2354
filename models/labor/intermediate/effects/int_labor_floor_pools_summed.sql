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

offsets as (
    select * from {{ ref('int_labor_offsets_listed') }}
    where not is_refitted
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
    left join offsets using (period, worker_key, year)
),

jobs as (
    select
        {% for at in range(1, floors | length + 1) %}
            {% set pay = 'pay_' ~ at %}
            count({{ pay }}) as n_years_{{ at }},
            {{ weighted_mean(pay, weight) }} as mean_pay_{{ at }},
            {{ weighted_products(pay, pay, weight) }} as within_squares_{{ at }},
            {{ weight_as(weight, weighted_count(pay, weight), weight ~ '_' ~ at) }}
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

stayers as (
    select
        *,
        {{ pool_number(weight) }} as pool_number
    from by_floor
    cross join {{ firm_count() }}
    where is_kept and n_years > 0 and (highest_floor_usd >= floor_usd) is not true
)

select
    period,
    floor_usd,
    pool_number as worker_number,
    firm_number,
    {{ pooled_pay(weight) }}
from stayers as matches
group by period, floor_usd, pool_number, firm_number

-- A mover's match is a pool as it stands.
union all by name
select
    {{ weight_as(weight) }}
    {{ weight_as(weight, 'squared_weights', 'squared_weights') }}
    period,
    floor_usd,
    worker_key as worker_number,
    firm_number,
    1 as n_workers,
    n_years::integer as n_years,
    mean_pay,
    within_squares,
    0 as between_squares,
    0 as stayer_variances
from by_floor
where is_kept and n_years > 0 and highest_floor_usd >= floor_usd
