-- The outline runs from Goods or Services down to the category itself.
select
    level,
    pce_line,
    pce_category,
    summary_line,
    if(len(outline) > 1, lower(outline[1]), null) as pce_type,
    coalesce(outline[3], pce_category) as pce_major_group,
    coalesce(outline[4], pce_category) as pce_group
from {{ ref('int_pce_lines_matched') }}
order by level, pce_line
