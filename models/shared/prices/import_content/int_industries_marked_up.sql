-- One row per level, year and industry, with its markup (M): output over materials and pay. The
-- markup is one where it has neither.
select
    level,
    year,
    industry_code,
    output_musd,
    materials_musd,
    compensation_musd,
    coalesce(output_musd / nullif(materials_musd + compensation_musd, 0), 1) as producer_markup
from {{ ref('int_io_industries_totaled') }}
