-- One row per commodity that consumers buy and industry that makes it, with its share of PCE. As in
-- the paper, all spending on a commodity goes to its domestic makers, imports included.
with

makers as (select * from {{ ref('int_commodity_makers_listed') }}),

commodities as (
    select * from {{ ref('int_io_commodities_totaled') }}
    where
        level = 'detail'
        and year
        = (select max(industries.io_year) from {{ ref('int_industries_listed') }} as industries)
        and pce_musd > 0
)

select
    commodity_code,
    makers.industry_code,
    makers.market_share * commodities.pce_musd
    / sum(makers.market_share * commodities.pce_musd) over () as pce_weight,
    commodities.imported_pce_musd / commodities.pce_musd as imported_fraction
from commodities
inner join makers using (commodity_code)
