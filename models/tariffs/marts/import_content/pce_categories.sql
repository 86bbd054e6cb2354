-- One row per level and PCE line, with its name and groups.

-- The outline runs from Goods or Services down to the category itself.
select
    level,
    pce_line,
    pce_category,
    summary_line,
    if(len(outline) > 1, lower(outline[1]), null) as pce_type,
    coalesce(outline[3], pce_category) as pce_major_group,
    coalesce(outline[4], pce_category) as pce_group,
    -- As BEA defines it, core leaves out groceries, energy goods, electricity and gas.
    not regexp_matches(
        lower(array_to_string(outline, '/')),
        'food and beverages purchased for off|gasoline and other energy|electricity|natural gas'
    ) as is_core
from {{ ref('int_pce_lines_matched') }}
order by level, pce_line
