-- One row per scenario, combination, spell and program in it, with the row that sets its rate.
{{ config(meta={'cached_per': 'scenario'}) }}

with

listed as (
    select
        scenario,
        combination,
        priced_program,
        unnest(targets) as target
    from {{ ref('int_tariff_rules_combined') }}
),

targets as (
    select
        {% for name in [
            'program', 'country_code', 'goods', 'reached_as', 'digits', 'first_day', 'next_day',
        ] %}
            target['{{ name }}'] as {{ name }},
        {% endfor %}
        scenario,
        combination,
        priced_program
    from listed
),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

share_changes as (
    select distinct first_day from {{ ref('exempt_shares') }}
    where first_day is not null
),

matches as (
    select
        rules.* replace (
            greatest(rules.first_day, targets.first_day) as first_day,
            least(rules.next_day, targets.next_day) as next_day
        ),
        targets.combination,
        targets.priced_program,
        targets.digits,
        targets.reached_as
    from targets
    inner join {{ ref('int_tariff_rules_timed') }} as rules
        using (scenario, program, country_code, goods)
    where greatest(rules.first_day, targets.first_day) < least(rules.next_day, targets.next_day)
),

changes as (
    select
        matches.scenario,
        matches.combination,
        unnest([matches.first_day, matches.next_day, share_changes.first_day]) as day
    from matches
    left join share_changes on matches.exempt_relief > 0
),

-- A spell is a run of days on which nothing changes for a combination.
spells as (
    select
        scenario,
        changes.combination,
        if(scenarios.is_one_day, scenarios.as_of, changes.day) as spell_start,
        lead(spell_start, 1, {{ never() }}) over (
            partition by scenario, changes.combination order by spell_start
        ) as spell_stop
    from changes
    inner join scenarios using (scenario)
    where changes.day < {{ never() }}
    group by scenario, changes.combination, spell_start
),

-- For the same country and goods, a row replaces those of lower layers, and a later row replaces an
-- earlier one. A row that ends a program does not reach the rows of higher layers.
candidates as (
    select
        matches.* replace (spells.spell_start as first_day, spells.spell_stop as next_day),
        rank() over (
            partition by
                scenario, combination, spells.spell_start,
                matches.program, matches.country_code, matches.goods
            order by matches.layer desc, matches.effective_date desc
        ) > 1 as is_replaced,
        coalesce(matches.layer <= max(matches.layer) filter (matches.mode = 'end') over (
            partition by scenario, combination, spells.spell_start, matches.program
        ), false) as is_ended
    from spells
    inner join matches using (scenario, combination)
    where {{ in_force('matches', 'spells.spell_start') }}
)

-- Within a program one row wins: the one with the longest code, then the one that names the country
-- most narrowly, then the lightest. If all are ended, it is the row that ends them.
select
    scenario,
    combination,
    priced_program,
    first_day,
    next_day,
    program,
    source_row,
    is_own,
    rate_pct,
    mode,
    exempt_relief,
    content,
    max(candidates.highest_rate_pct) filter (not is_ended) over in_program as highest_rate_pct,
    arg_max(candidates.highest_row, (candidates.highest_rate_pct, -candidates.highest_row))
    filter (not is_ended) over in_program as highest_row
from candidates
window in_program as (partition by scenario, combination, first_day, program)
qualify row_number() over (
    in_program
    order by
        is_ended asc, mode = 'end' desc, is_replaced asc,
        digits desc, list_position(['name', 'eu', 'all'], reached_as) asc, layer desc,
        rate_pct asc, mode = 'floor' desc, exempt_relief desc, content asc, source_row asc
) = 1
