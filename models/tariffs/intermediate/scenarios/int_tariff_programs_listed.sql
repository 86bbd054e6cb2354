-- One row per scenario and program, with its authority.
select distinct
    scenario,
    program,
    authority
from {{ ref('int_tariff_rules_parsed') }}
where mode != 'end'
