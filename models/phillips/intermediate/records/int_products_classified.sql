-- One row per domestic or foreign seller, quarter, product code and unit, with its industry.
with

offered as (select * from {{ ref('int_products_offered') }}),

industries as (select * from {{ ref('int_industries_harmonized') }})

select
    offered.* exclude (pc8),
    industries.industry
from offered
inner join industries
    on
        offered.seller = industries.seller
        and offered.t // 4 = industries.year
        and offered.pc8 = industries.pc8
