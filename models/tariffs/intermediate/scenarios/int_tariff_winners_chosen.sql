-- One row per scenario, country, basket, spell and program, with the row that sets its rate.
with

matches as (
    select * from {{ ref('int_tariff_rules_matched') }}
    where first_day < next_day
),

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

share_changes as (
    select distinct
        country_code,
        first_day
    from {{ ref('exempt_shares') }}
    where first_day is not null
),

programs as (select * from {{ ref('int_tariff_programs_listed') }}),

-- A row that ends an authority, or *, belongs to each of its programs.
program_rules as (
    select * from rules
    where mode != 'end'
    union all
    select rules.* replace (programs.program as program, programs.authority as authority)
    from rules
    inner join programs using (scenario)
    where rules.mode = 'end' and rules.program in (programs.program, lower(programs.authority), '*')
),

changes as (
    select
        matches.scenario,
        matches.country_code,
        matches.basket,
        unnest([matches.first_day, matches.next_day, share_changes.first_day]) as day
    from matches
    inner join rules using (scenario, source_row)
    left join share_changes
        on matches.country_code = share_changes.country_code and rules.exempt_content
),

-- A spell is a run of days on which nothing changes for a country's basket.
spells as (
    select
        scenario,
        changes.country_code,
        changes.basket,
        if(scenarios.is_one_day, scenarios.as_of, changes.day) as spell_start,
        lead(spell_start, 1, {{ never() }}) over (
            partition by scenario, changes.country_code, changes.basket order by spell_start
        ) as spell_stop
    from changes
    inner join scenarios using (scenario)
    where changes.day < {{ never() }}
    group by scenario, changes.country_code, changes.basket, spell_start
),

-- For the same country and goods, a row replaces those of lower layers, and a later row replaces an
-- earlier one. A row that ends a program does not reach the rows of higher layers.
candidates as (
    select
        spells.*,
        rules.program,
        rules.authority,
        rules.source_row,
        rules.is_own,
        rules.layer,
        rules.rate_pct,
        rules.mode,
        rules.exempt_relief,
        rules.content,
        matches.digits,
        matches.reached_as,
        rank() over (
            partition by
                spells.scenario, spells.country_code, spells.basket, spells.spell_start,
                rules.program, rules.country_code, rules.goods
            order by rules.layer desc, rules.effective_date desc
        ) > 1 as is_replaced,
        coalesce(rules.layer <= max(rules.layer) filter (rules.mode = 'end') over (
            partition by
                spells.scenario, spells.country_code, spells.basket, spells.spell_start,
                rules.program
        ), false) as is_ended
    from spells
    inner join matches using (scenario, country_code, basket)
    inner join program_rules as rules using (scenario, source_row)
    where spells.spell_start >= matches.first_day and spells.spell_start < matches.next_day
)

-- Within a program one row wins: the one with the longest code, then the one that names the country
-- most narrowly, then the lightest. If all are ended, it is the row that ends them.
select
    * exclude (spell_start, spell_stop, digits, reached_as, is_replaced, is_ended, layer),
    spell_start as first_day,
    spell_stop as next_day,
    max(rate_pct) filter (not is_ended) over in_program as highest_rate_pct,
    arg_max(source_row, (rate_pct, -source_row)) filter (not is_ended) over in_program
        as highest_row
from candidates
window in_program as (partition by scenario, country_code, basket, spell_start, program)
qualify row_number() over (
    in_program
    order by
        is_ended asc, mode = 'end' desc, is_replaced asc,
        digits desc, list_position(['name', 'eu', 'all'], reached_as) asc, layer desc,
        rate_pct asc, mode = 'floor' desc, exempt_relief desc, content asc, source_row asc
) = 1
