-- One row per scenario us_policy, if it can be priced, with its years and its last day. What reads
-- only this is not run again when another scenario changes.
select
    scenario,
    level,
    year,
    trade_year,
    stops_on
from {{ ref('int_tariff_scenarios_dated') }}
where scenario = 'us_policy'
