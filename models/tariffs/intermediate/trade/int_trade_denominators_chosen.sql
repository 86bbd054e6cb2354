-- One row per year of trade and commodity, with the total of which its import shares are taken.
-- That is the trade data's own total if they cover the world, and otherwise BEA's imports, if
-- larger.
with

lines as (select * from {{ ref('int_trade_lines_mapped') }}),

bea as (select * from {{ ref('int_commodities_imported') }}),

years as (select * from {{ ref('int_tariff_years_listed') }}),

gaps as (select * from {{ ref('int_trade_gaps_listed') }}),

trade as (
    select
        trade_year,
        commodity_code,
        sum(value_usd) as trade_usd
    from lines
    where commodity_code is not null
    group by all
),

nearest_years as (
    select
        trade.trade_year,
        first(years.year order by abs(years.year - trade.trade_year), years.year) as year
    from trade
    cross join years
    group by trade.trade_year
),

goods_imports as (
    select
        year,
        sum(imports_usd) as goods_usd
    from bea
    where regexp_matches(commodity_code, '^(11|21|3)')
    group by year
),

compared as (
    select
        trade.*,
        bea.imports_usd as bea_usd,
        sum(trade.trade_usd) over (partition by trade.trade_year)
        / goods_imports.goods_usd as world_coverage
    from trade
    inner join nearest_years using (trade_year)
    left join bea using (year, commodity_code)
    left join goods_imports using (year)
)

select
    trade_year,
    commodity_code,
    trade_usd,
    bea_usd,
    world_coverage,
    if(world_coverage < {{ var('min_world_coverage') }} or gaps.lacks is not null, 'bea', 'trade')
        as denominator,
    denominator = 'bea' and trade_usd > coalesce(bea_usd, 0) as is_capped,
    if(denominator = 'bea', greatest(trade_usd, bea_usd), trade_usd) as denominator_usd
from compared
left join gaps using (trade_year)
