-- One row per period and firm of the equilibrium, with its market's type and structural parameters.
with

firms as (select * from {{ ref('int_labor_firms_placed') }}),

types as (select * from {{ ref('est_market_types') }}),

markets as (select * from {{ ref('int_labor_markets_parameterized') }})

select
    firms.*,
    types.market_type,
    markets.* exclude (market)
from firms
inner join types using (period, market)
inner join markets using (market)
