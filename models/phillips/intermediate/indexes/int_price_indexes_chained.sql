-- One row per level (industry, sector or all manufacturing), code and quarter, with the index of
-- domestic producers' prices in the home market. Excluded sectors are left out.
with

sellers as (
    select * from {{ ref('int_seller_prices_changed') }}
    where firm_id is not null and not is_excluded
),

changes as (
    {% for level in ['industry', 'sector', 'manufacturing'] %}
        {% set code = "'all'" if level == 'manufacturing' else level %}
        select
            '{{ level }}' as level,
            {{ code }} as code,
            t,
            {{ tornqvist() }} as log_change,
            count(distinct seller) filter (log_change is not null) as n_changes,
            count(distinct seller) as n_firms
        from sellers
        group by all
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

{{ chain('changes', 'level, code') }}
