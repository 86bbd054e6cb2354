-- One row per level, year, markup and PCE line, with its import content, or null if impossible.
select
    level,
    year,
    markup,
    pce_line,
    pce_category,
    pce_weight,
    if(is_possible, direct, null) as direct,
    if(is_possible, indirect, null) as indirect,
    caveat
from {{ ref('int_import_content_summed') }}
order by all
