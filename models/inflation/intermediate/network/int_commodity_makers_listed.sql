-- The industries that make each commodity, from whose prices the commodity's is built. Scrap, used
-- goods and the rest-of-the-world adjustment have no price of their own.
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
