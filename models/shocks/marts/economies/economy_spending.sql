-- One row per table, commodity and category of spending that buys it, or pays it a margin.

-- A category's margins are split between transport, wholesale and retail as in the bridge. Within
-- each, a commodity's part is what consumers spend on it beyond what they buy for its own sake.
with

tables as (select * from {{ ref('int_bea_tables_chosen') }}),

bridge as (
    select * from {{ ref('int_pce_bridge_combined') }}
    semi join tables using (level, year)
    semi join {{ ref('int_pce_categories_marked_up') }} using (level, year, pce_line)
),

commodities as (
    select * from {{ ref('int_commodities_split_by_origin') }}
    semi join tables using (level, year)
),

bought as (
    select
        year,
        commodity_code,
        shares.pce_line,
        shares.producers_share * coalesce(shares.own_import_share, commodities.import_share)
            as abroad,
        shares.producers_share - abroad as at_home
    from {{ ref('int_pce_bridge_normalized') }} as shares
    inner join commodities using (level, year, commodity_code)
),

margins as (
    select
        year,
        pce_line,
        unnest(['transportation', 'wholesale', 'retail']) as margin,
        unnest([
            sum(transportation_musd order by commodity_code),
            sum(wholesale_musd order by commodity_code),
            sum(retail_musd order by commodity_code)
        ]) as margin_musd,
        sum(transportation_musd + wholesale_musd + retail_musd order by commodity_code) as all_musd
    from bridge
    group by year, pce_line
),

earnings as (
    select
        year,
        roles.margin,
        commodity_code,
        commodities.pce_musd - coalesce(sum(bridge.producers_musd order by bridge.pce_line), 0)
            as earned_musd
    from commodities
    inner join {{ ref('margin_industries') }} as roles
        on starts_with(commodities.commodity_code, roles.code_prefix)
    left join bridge using (year, commodity_code)
    group by year, roles.margin, commodity_code, commodities.pce_musd
),

markets as (
    select
        year,
        margin,
        sum(earned_musd order by commodity_code) as market_musd
    from earnings
    group by all
),

sellers as (
    select
        year,
        earnings.commodity_code,
        margins.pce_line,
        margins.margin_musd / margins.all_musd * earnings.earned_musd / markets.market_musd
            as margin_share
    from margins
    inner join earnings using (year, margin)
    inner join markets using (year, margin)
    where margins.margin_musd != 0 and margins.all_musd != 0 and markets.market_musd != 0
)

select
    tables.economy,
    tables.source,
    year,
    commodity_code,
    pce_line as category,
    coalesce(bought.at_home, 0) as at_home,
    coalesce(bought.abroad, 0) as abroad,
    coalesce(sellers.margin_share, 0) as margin_share
from bought
full join sellers using (year, commodity_code, pce_line)
inner join tables using (year)
order by all
