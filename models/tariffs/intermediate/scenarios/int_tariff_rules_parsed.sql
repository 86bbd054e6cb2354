-- One row per scenario row that sets a rate, with its scenario's year of trade and its first day.
with

rules as (select * from {{ ref('int_tariff_rules_read') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }})

select
    rules.scenario,
    rules.path,
    rules.source_row,
    rules.country,
    rules.hts,
    scenarios.trade_year,
    rules.country_code,
    rules.prefix,
    rules.rate_pct,
    coalesce(rules.effective_date, scenarios.first_date) as effective_date,
    rules.exempt_relief > 0 as exempt_content,
    rules.exempt_relief,
    rules.end_date,
    rules.program,
    coalesce(
        arg_min(rules.authority, (-rules.layer, rules.authority))
            over (partition by rules.scenario, rules.program),
        rules.program
    ) as authority,
    rules.list,
    coalesce('list ' || rules.list, rules.prefix) as goods,
    rules.mode,
    rules.content,
    rules.is_own,
    rules.layer
from rules
inner join scenarios using (scenario)
