-- One row per shock, table, markup and row of its file.
select
    {{ shock_key() }},
    place as source_row,
    lands_in,
    key as kind,
    label as change,
    direct_pp,
    indirect_pp,
    distribution_pp,
    total_pp,
    core_pp
from ({{ shock_part('row') }})
order by all
