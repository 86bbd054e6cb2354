-- One row per commodity and industry that makes it, with its market share (Theta). A commodity's
-- price is built from its makers'. Scrap, used goods and the rest-of-the-world adjustment have no
-- price of their own, and are left out.
select
    commodity_code,
    industry_code,
    market_share
from {{ ref('int_io_make_normalized') }}
where
    level = 'detail'
    and year
    = (select max(industries.io_year) from {{ ref('int_industries_listed') }} as industries)
    and not regexp_matches(commodity_code, '^S00[349]')
