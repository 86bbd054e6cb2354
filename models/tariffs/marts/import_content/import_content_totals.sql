-- One row per level, year and markup, with imports as a percent of all consumer spending.

-- The totals include the lines whose shares are null in import_content, so they are summed from the
-- model before it.
-- depends_on: {{ ref('import_content') }}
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
