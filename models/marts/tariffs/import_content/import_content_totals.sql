select
    level,
    year,
    markup,
    100 * sum(pce_weight * direct) as direct_pct,
    100 * sum(pce_weight * indirect) as indirect_pct,
    direct_pct + indirect_pct as total_pct
from {{ ref('import_content') }}
group by level, year, markup
order by level, year, markup
