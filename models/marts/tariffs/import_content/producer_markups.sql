select
    level,
    year,
    industry_code,
    output_musd,
    materials_musd,
    compensation_musd,
    producer_markup
from {{ ref('int_industries_marked_up') }}
order by level, year, industry_code
