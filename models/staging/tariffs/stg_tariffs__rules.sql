select
    scenario,
    path,
    source_row,
    country,
    hts,
    rate_pct,
    effective_date,
    exempt_content
from {{ ref('raw_tariff_scenarios') }}
