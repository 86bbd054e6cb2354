{# A product code without dots or spaces. #}
{% macro product_code(column) -%}
    regexp_replace(upper({{ column }}), '[. ]', '', 'g')
{%- endmacro %}


{# A NACE class as four digits. A spreadsheet turns 01.10 into 1.1. #}
{% macro nace_class(column) -%}
    if(
        contains({{ column }}, '.'),
        lpad(split_part({{ column }}, '.', 1), 2, '0')
        || rpad(split_part({{ column }}, '.', 2), 2, '0'),
        lpad({{ column }}, 4, '0')
    )
{%- endmacro %}


{#
    Aggregates over the terms of a production function, joined to rows of labor, capital and
    materials: its value, or with `input` its elasticity to that input.
#}
{% macro production_function(input=none) -%}
    sum(
        coefficient
        {%- for name in ['labor', 'capital', 'materials'] %}
            {%- if name == input %}
                * {{ name }}_power * ({{ name }} - {{ name }}_center) ^ greatest({{ name }}_power - 1, 0)
            {%- else %}
                * ({{ name }} - {{ name }}_center) ^ {{ name }}_power
            {%- endif %}
        {%- endfor %}
    )
{%- endmacro %}


{# A user's panel holds levels. One in which many are negative can only hold logs. #}
{% macro holds_logs(columns) -%}
    (
        {%- for column in columns %}
            coalesce(avg(({{ column }} < 0)::integer) over () > 0.1, false) {{ 'or' if not loop.last }}
        {%- endfor %}
    )
{%- endmacro %}


{# A unit of quantity without case, spaces or the period of an abbreviation: "Kg." is kg. #}
{% macro unit_label(unit) -%}
    rtrim(lower(replace({{ unit }}, ' ', '')), '.')
{%- endmacro %}
