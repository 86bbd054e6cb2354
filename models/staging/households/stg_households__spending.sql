select
    pce_mp as group_code,
    pce_title as spending_group,
    1000 * total_billions as group_musd,
    unnest(range(1, 11))::integer as decile,
    unnest([d1, d2, d3, d4, d5, d6, d7, d8, d9, d10]) as share_pct,
    path,
    source_row
from {{ ref('raw_households_spending') }}
