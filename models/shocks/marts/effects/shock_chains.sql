-- One row per shock, table, markup and supply chain, and one for all other chains.
select
    {{ shock_key() }},
    place,
    key as codes,
    label as chain,
    total_pp
from ({{ shock_part('chain') }})
order by all
