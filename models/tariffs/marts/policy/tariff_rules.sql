-- One row per row of a scenario, as it is written. `passthrough tariff NAME` prices these.
select
    scenario,
    path,
    source_row,
    program,
    authority,
    country,
    hts,
    list,
    rate_pct,
    mode,
    effective_date,
    end_date,
    exempt_content,
    exempt_relief,
    content,
    displaced_by,
    displacement,
    base_year,
    based_on,
    priced_on,
    known_to
from {{ ref('int_tariff_rules_stacked') }}
order by scenario, source_row
