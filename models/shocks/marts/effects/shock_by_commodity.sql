-- One row per shock, table, markup and commodity.
select
    {{ shock_key() }},
    key as commodity_code,
    label as commodity_name,
    price_pct
from ({{ shock_part('commodity') }})
order by all
