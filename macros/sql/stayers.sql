{# The weighted sums from which cov(z, y) / cov(z, x) follows. #}
{% macro sum_weighted_moments() -%}
    sum(weight) as weight,
    sum(weight * z) as sum_z,
    sum(weight * x) as sum_x,
    sum(weight * y) as sum_y,
    sum(weight * z * x) as sum_zx,
    sum(weight * z * y) as sum_zy
{%- endmacro %}


{# Whether a running total of weights is past half of the whole, by more than rounding. #}
{% macro is_past_half(running, whole) -%}
    {{ running }} > (0.5 + 1e-11) * {{ whole }}
{%- endmacro %}


{# One row, which says whether a weight stands for that many workers. #}
{% macro frequency_flag() -%}
    select count(*) > 0 as is_frequency from {{ ref('int_labor_columns_listed') }}
    where column_name = 'frequency_weight'
{%- endmacro %}


{# Paths and changes of stayers by level. `firm_only` is net of the year's mean among `keys`. It is
   the sum of `market`, the market's mean, and `firm`. #}
{% macro split_by_level(cells, keys, names) -%}
    {%- set group = (keys + ['first_year']) | join(', ') -%}
    select
        {{ group }},
        market,
        firm_id,
        weight,
        {%- for name in names %}
            unnest([
                cells.{{ name }} - year_{{ name }},
                cells.{{ name }} - market_{{ name }},
                market_{{ name }} - year_{{ name }}
            ]) as {{ name }},
        {%- endfor %}
        unnest(['firm_only', 'firm', 'market']) as level
    from {{ cells }} as cells
    inner join (
        select
            {%- for name in names %}
                sum(weight * {{ name }}) / sum(weight) as market_{{ name }},
                sum(sum(weight * {{ name }})) over in_year
                / sum(sum(weight)) over in_year as year_{{ name }},
            {%- endfor %}
            {{ group }},
            market
        from {{ cells }}
        group by {{ group }}, market
        window in_year as (partition by {{ group }})
    ) as means using ({{ group }}, market)
{%- endmacro %}
