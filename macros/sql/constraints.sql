{# The observables without which the model of capacity constraints is not estimated. #}
{% macro required_observables() -%}
    ['goods_spending', 'services_spending', 'goods_inflation', 'services_inflation', 'policy_rate']
{%- endmacro %}


{# Those, and the others that every variant reads where they exist. #}
{% macro baseline_observables() -%}
    {{ required_observables() }} || [
        'nominal_gdp', 'industrial_production', 'goods_productivity', 'aggregate_productivity',
        'imported_consumer_spending', 'imported_consumer_inflation',
        'imported_input_spending', 'imported_input_inflation'
    ]
{%- endmacro %}


{# The number of the last quarter in the paper's sample, 2023Q4. #}
{% macro paper_last_quarter() -%}
    (4 * 2023 + 3)
{%- endmacro %}


{#
    `raw_value` less its mean over the window. Hours are about their mean before constraints may bind.
    The sum has a fixed order, since a change in its last bit would run the chains again.
#}
{% macro demeaned(window) -%}
    raw_value - avg(raw_value order by t) filter (
        observable != 'hours' or t < {{ quarter_of('constraints_first_binding') }} - 1
    ) over {{ window }}
{%- endmacro %}
