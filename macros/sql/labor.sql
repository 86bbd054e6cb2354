{# One row per return and variable: the signed sum of the lines that form_lines lists for it. #}
{% macro sum_form_lines(returns, id, form) -%}
    select
        {{ returns }}.{{ id }},
        {{ returns }}.year,
        form_lines.variable,
        sum(form_lines.sign * {{ returns }}.lines[form_lines.line]) as amount_usd,
        bool_or(map_contains({{ returns }}.lines, form_lines.line)) as has_column
    from {{ returns }}
    inner join {{ ref('form_lines') }} as form_lines
        on
            form_lines.form = {{ form }}
            and {{ returns }}.year
            between coalesce(form_lines.first_year, 0) and coalesce(form_lines.last_year, 9999)
    group by all
{%- endmacro %}


{# Columns <variable>_usd from the rows of sum_form_lines. A blank line is zero, but a variable
   none of whose lines is a column of the file is unknown. #}
{% macro spread_variables(names) -%}
    {%- for name in names -%}
        sum(coalesce(amount_usd, 0)) filter (variable = '{{ name }}' and has_column) as {{ name }}_usd
        {%- if not loop.last %},
        {% endif -%}
    {%- endfor -%}
{%- endmacro %}


{# A cell may be published. #}
{% macro has_enough_firms(firms) -%}
    {{ firms }} >= {{ var('min_cell_firms') }}
{%- endmacro %}


{# A component's share of the variance of earnings. The covariance counts twice. #}
{% macro variance_share(keys) -%}
    if(component = 'cov_worker_firm', 2, 1) * value / nullif(
        max(value) filter (component = 'var_earnings') over (partition by {{ keys }}), 0
    )
{%- endmacro %}
