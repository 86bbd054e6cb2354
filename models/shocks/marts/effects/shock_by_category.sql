-- One row per shock, table, markup and category of spending.
select
    {{ shock_key() }},
    if(source = 'BEA', key, null)::integer as pce_line,
    key as category_code,
    label as category,
    price_pct,
    direct_pp,
    indirect_pp,
    distribution_pp,
    total_pp
from ({{ shock_part('category') }})
order by all
