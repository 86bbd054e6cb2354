with

bridge as (select * from {{ ref('int_pce_bridge_combined') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }})

select
    bridge.level,
    bridge.year,
    bridge.commodity_code,
    bridge.pce_line,
    bridge.producers_musd / categories.purchasers_musd as producers_share
from bridge
inner join categories using (level, year, pce_line)
