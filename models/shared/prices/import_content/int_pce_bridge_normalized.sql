-- One row per level, year, commodity and PCE line with spending, with the producers' value in a
-- dollar of that spending (R tilde).
with

bridge as (select * from {{ ref('int_pce_bridge_combined') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

commodities as (select * from {{ ref('int_commodities_split_by_origin') }}),

-- A commodity has one import share in every category, unless it nets purchases against sales.
-- Summary "Other" is residents' spending abroad less visitors' spending here, and imports over that
-- net are no share at all. There the imports go to the purchases, and any excess to the sales.
netted as (
    select
        level,
        year,
        commodity_code,
        sum(bridge.producers_musd) filter (bridge.producers_musd > 0) as bought_musd,
        sum(bridge.producers_musd) filter (bridge.producers_musd < 0) as sold_musd,
        commodities.import_share * (bought_musd + sold_musd) as imported_musd,
        least(imported_musd / bought_musd, 1) as share_of_bought,
        greatest(imported_musd - bought_musd, 0) / sold_musd as share_of_sold
    from bridge
    semi join categories using (level, year, pce_line)
    inner join commodities using (level, year, commodity_code)
    where commodities.import_share not between 0 and 1
    group by level, year, commodity_code, commodities.import_share
    having imported_musd > 0
)

select
    bridge.level,
    bridge.year,
    bridge.commodity_code,
    bridge.pce_line,
    bridge.producers_musd / categories.purchasers_musd as producers_share,
    if(bridge.producers_musd > 0, netted.share_of_bought, netted.share_of_sold) as own_import_share
from bridge
inner join categories using (level, year, pce_line)
left join netted using (level, year, commodity_code)
