-- One row per scenario, and a second for the one that it is based on, with the scenario whose
-- duties and years that side takes. Both sides are priced on the first's day.
with scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }})

select
    own.scenario,
    priced.scenario != own.scenario as is_base,
    own.based_on is not null as has_base,
    priced.scenario as priced_scenario,
    own.as_of,
    priced.level,
    priced.year
from scenarios as own
inner join scenarios as priced on priced.scenario in (own.scenario, own.based_on)
