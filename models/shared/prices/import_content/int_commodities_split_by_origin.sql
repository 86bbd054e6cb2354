-- One row per level, year and commodity, with the imported share of what consumers buy (omega*).
-- The share is zero where they buy none.
select
    level,
    year,
    commodity_code,
    pce_musd,
    imported_pce_musd,
    coalesce(imported_pce_musd / nullif(pce_musd, 0), 0) as import_share
from {{ ref('int_io_commodities_totaled') }}
