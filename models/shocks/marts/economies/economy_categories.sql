-- One row per table and category of consumer spending.
select
    tables.economy,
    tables.source,
    year,
    pce_line as category,
    lines.pce_category as name,
    spending.pce_weight as weight,
    spending.retail_markup,
    lines.is_core
from {{ ref('int_bea_tables_chosen') }} as tables
inner join {{ ref('int_pce_categories_marked_up') }} as spending using (level, year)
inner join {{ ref('pce_categories') }} as lines using (level, pce_line)
order by all
