-- One row per shock, table, markup and category of spending.
select
    {{ shock_key() }},
    key::integer as pce_line,
    label as pce_category,
    price_pct,
    direct_pp,
    indirect_pp,
    distribution_pp,
    total_pp
from ({{ shock_part('category') }})
order by all
