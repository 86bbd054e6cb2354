select
    level,
    year,
    pce_line,
    pce_category,
    pce_parents,
    commodity_code,
    producers_musd,
    transportation_musd,
    wholesale_musd,
    retail_musd,
    purchasers_musd,
    path
from {{ both_levels(ref('raw_bea_pce_bridge_summary'), ref('raw_bea_pce_bridge_detail')) }}
