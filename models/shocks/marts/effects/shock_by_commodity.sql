-- One row per shock, table, markup and commodity.
select
    {{ shock_key() }},
    key as commodity_code,
    label as commodity_name,
    price_pct,
    direct_pp,
    indirect_pp,
    total_pp
from ({{ shock_part('commodity') }})
order by all
