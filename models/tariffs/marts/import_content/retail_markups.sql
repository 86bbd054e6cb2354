-- One row per level, year and PCE line, with its retail markup.
select
    level,
    year,
    pce_line,
    purchasers_musd,
    producers_musd,
    margin_pay_musd,
    retail_markup
from {{ ref('int_pce_categories_marked_up') }}
order by level, year, pce_line
