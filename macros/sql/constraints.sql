{# The observables without which the model of capacity constraints is not estimated. #}
{% macro required_observables() -%}
    ['goods_spending', 'services_spending', 'goods_inflation', 'services_inflation', 'policy_rate']
{%- endmacro %}


{# The number of the last quarter in the paper's sample, 2023Q4. #}
{% macro paper_last_quarter() -%}
    (4 * 2023 + 3)
{%- endmacro %}


{# `raw_value` less its mean over the window. Hours are about their mean before constraints may bind. #}
{% macro demeaned(window) -%}
    raw_value - avg(raw_value) filter (
        observable != 'hours' or t < {{ quarter_of('constraints_first_binding') }} - 1
    ) over {{ window }}
{%- endmacro %}
