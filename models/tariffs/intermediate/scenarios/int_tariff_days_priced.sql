-- One row per dated scenario, markup, day on which a spell begins or ends, and program, with the
-- program's rate and effect from that day.
{{ config(meta={'cached_per': {'key': 'scenario', 'also': 'priced_scenario'}}) }}

with

rates as (
    select * from {{ ref('int_tariff_programs_stacked') }}
    where is_priced
),

cases as (
    select * from {{ ref('int_tariff_cases_listed') }}
    where first_date is not null
),

programs as (select * from {{ ref('int_tariff_programs_listed') }}),

weights as (
    select
        weights.*,
        cases.level,
        cases.year
    from {{ ref('int_tariff_terms_weighed') }} as weights
    inner join cases using (scenario)
    where cases.markup = 'constant_dollar'
),

-- Prices are linear in rates, so imports are priced once, and each spell only scales the result.
units as (
    {{ price_imports('weights', ['scenario', 'combination', 'terms'], sums=['static_musd']) }}
),

priced as (
    select
        scenario,
        units.markup,
        rates.program,
        rates.first_day,
        rates.next_day,
    {% for name in ['static_musd', 'direct_pp', 'indirect_pp'] %}
        sum(rates.scale * units.{{ name }}) as {{ name }}{{ ',' if not loop.last }}
    {% endfor %}
    from rates
    inner join units using (scenario, combination, terms)
    group by all
),

spells as (
    select
        sides.scenario,
        priced.markup,
        priced.program,
        priced.first_day,
        priced.next_day,
        {% for name in ['static_musd', 'direct_pp', 'indirect_pp'] %}
            if(sides.is_base, 0, priced.{{ name }}) as {{ name }},
        {% endfor %}
        {{ towards_change('sides', 'priced.direct_pp + priced.indirect_pp') }} as change_pp
    from {{ ref('int_tariff_sides_listed') }} as sides
    inner join priced on sides.priced_scenario = priced.scenario
),

days as (
    select distinct
        cases.scenario,
        cases.markup,
        cases.based_on,
        cases.imports_musd,
        cases.first_date,
        coalesce(cases.stops_on, {{ never() }} - 1) as last_day,
        unnest([cases.first_date, spells.first_day, spells.next_day]) as day
    from cases
    left join spells using (scenario, markup)
)

select
    days.scenario,
    days.markup,
    days.day as first_day,
    programs.program,
    programs.authority,
    100 * coalesce(sum(spells.static_musd), 0) / days.imports_musd as added_rate_pct,
    {{ sum_effects('spells') }},
    {{ sum_change('spells', 'days') }}
from days
inner join programs using (scenario)
left join spells
    on
        days.scenario = spells.scenario
        and days.markup = spells.markup
        and programs.program = spells.program
        and {{ in_force('spells', 'days.day') }}
where days.day between days.first_date and days.last_day
group by
    days.scenario, days.markup, days.day, days.imports_musd, programs.program, programs.authority
