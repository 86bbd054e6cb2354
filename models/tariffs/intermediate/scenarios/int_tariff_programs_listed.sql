select distinct
    scenario,
    program,
    authority
from {{ ref('int_tariff_rules_parsed') }}
where mode != 'end'
