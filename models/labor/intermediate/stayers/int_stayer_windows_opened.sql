-- One row per firm and window: a run of labor_stayer_years years in one market, each with value
-- added. Windows overlap, so ten years give three of eight. Growth is that of year 5, and the long
-- change is from year 2 to year 7.
{% set measures = ['value_added', 'net_value_added', 'ebitd', 'operating_profits'] %}

with logged as (
    select
        {% for name in measures %}
            {{ log_if_positive(name ~ '_usd') }} as {{ name }},
        {% endfor %}
        firm_id,
        firm_number,
        year,
        market,
        is_multinational
    from {{ ref('int_labor_firms_combined') }}
    where market is not null and value_added_usd is not null
)

select
    firm_id,
    market,
    year as first_year,
    year + {{ var('labor_stayer_years') }} - 1 as last_year,
    {% for t in range(1, 9) %}
        lead(value_added, {{ t - 1 }}) over history as value_added_{{ t }},
    {% endfor %}
    {% for name in measures %}
        lead({{ name }}, 4) over history - lead({{ name }}, 3) over history as {{ name }}_growth,
        lead({{ name }}, 6) over history
        - lead({{ name }}, 1) over history as {{ name }}_long_change,
    {% endfor %}
    is_multinational,
    firm_number
from logged
window history as (partition by firm_id, market order by year)
qualify lead(year, {{ var('labor_stayer_years') }} - 1) over history = last_year
