-- One row per scenario, program, row and run of days on which the row is in force, and no later row
-- of its layer has replaced it. It has the highest rate of the rows in force for the same country
-- and goods, replaced or not. A row that ends a program is never left out.
{{ config(meta={'cached_per': 'scenario'}) }}

with

rules as (
    select
        *,
        coalesce(effective_date, {{ dawn() }}) as first_day,
        coalesce(end_date + 1, {{ never() }}) as next_day
    from {{ ref('int_tariff_rules_parsed') }}
),

programs as (select * from {{ ref('int_tariff_programs_listed') }}),

-- A row that ends an authority, or *, belongs to each of its programs.
program_rules as (
    select * from rules
    where mode != 'end'
    union all
    select rules.* replace (programs.program as program)
    from rules
    inner join programs using (scenario)
    where rules.mode = 'end' and rules.program in (programs.program, lower(programs.authority), '*')
),

{% set rivals = 'scenario, program, country_code, goods, layer' %}

spells as (
    {{ spells_between('program_rules', rivals) }}
),

latest as (
    select
        spells.*,
        max(rules.first_day) as latest_start,
        max(rules.rate_pct) as highest_rate_pct,
        arg_max(rules.source_row, (rules.rate_pct, -rules.source_row)) as highest_row
    from spells
    inner join program_rules as rules using ({{ rivals }})
    where {{ in_force('rules', 'spells.first_day') }}
    group by all
)

select
    latest.* exclude (latest_start),
    rules.source_row,
    rules.effective_date,
    rules.is_own,
    rules.rate_pct,
    rules.mode,
    rules.exempt_relief,
    rules.content
from latest
inner join program_rules as rules using ({{ rivals }})
where
    {{ in_force('rules', 'latest.first_day') }}
    and (rules.first_day = latest.latest_start or rules.mode = 'end')
