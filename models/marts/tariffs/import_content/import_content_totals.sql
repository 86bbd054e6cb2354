-- depends_on: {{ ref('import_content') }}
-- Lines whose shares that mart withholds are counted here, so the totals come from before it.
select
    level,
    year,
    markup,
    100 * sum(pce_weight * direct order by pce_line) as direct_pct,
    100 * sum(pce_weight * indirect order by pce_line) as indirect_pct,
    direct_pct + indirect_pct as total_pct
from {{ ref('int_import_content_summed') }}
group by level, year, markup
order by level, year, markup
