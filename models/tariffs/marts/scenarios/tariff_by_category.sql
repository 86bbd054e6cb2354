-- One row per scenario, markup and PCE line.
with

sides as (select * from {{ ref('int_tariff_categories_priced') }}),

categories as (
    select
        scenario,
        markup,
        pce_line,
        level,
        arg_min(pce_category, is_base) as pce_category,
        {% for name in ['pce_weight', 'direct_pct', 'indirect_pct'] %}
            sum(if(is_base, 0, sides.{{ name }})) as {{ name }},
        {% endfor %}
        sum({{ towards_change('sides', 'sides.pce_weight * sides.price_pct') }}) as change_pp
    from sides
    group by scenario, markup, pce_line, level
)

select
    * exclude (change_pp),
    pce_weight * direct_pct as direct_pp,
    pce_weight * indirect_pct as indirect_pp,
    direct_pp + indirect_pp as total_pp,
    change_pp
from categories
order by scenario, markup, pce_line
