-- One row per scenario, year and program, with its revenue on the imports of the year of trade.

-- A rate counts for its days in force. The row `existing_duties` is the loss of earlier duties as
-- imports fall.
with

duties as (select * from {{ ref('int_tariff_duties_summed') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

-- Through the year after the totals' day or the last change, or to the day on which the scenario
-- stops. One without dates has one whole year.
years as (
    select
        scenario,
        as_of,
        greatest(as_of, own_day) as last_change,
        first_date is not null as is_dated,
        stops_on,
        unnest(if(
            is_dated,
            generate_series(year(first_date), coalesce(year(stops_on), year(last_change) + 1)),
            [trade_year]
        ))::integer as year
    from scenarios
),

spells as (
    select
        sides.scenario,
        sides.is_base,
        sides.has_base,
        duties.first_day,
        duties.next_day,
        unnest([duties.program, 'existing_duties']) as program,
        unnest([duties.static_musd, 0]) as static_musd,
        unnest([duties.with_response_musd, -duties.lost_base_musd]) as with_response_musd
    from {{ ref('int_tariff_sides_listed') }} as sides
    inner join duties on sides.priced_scenario = duties.scenario
),

weighted as (
    select
        spells.*,
        years.year,
        make_date(years.year, 1, 1) as new_year,
        make_date(years.year + 1, 1, 1) as next_year,
        least(next_year - 1, years.stops_on) as last_day,
        if(
            years.is_dated,
            greatest(least(spells.next_day, last_day + 1) - greatest(spells.first_day, new_year), 0)
            / (next_year - new_year),
            {{ in_force('spells', 'years.as_of') }}::integer
        ) as share_of_year
    from spells
    inner join years using (scenario)
)

select
    scenario,
    year,
    program,
    coalesce(programs.authority, program) as authority,
    {% for name in ['static_musd', 'with_response_musd'] %}
        sum(if(weighted.is_base, 0, weighted.share_of_year * weighted.{{ name }})) as {{ name }},
    {% endfor %}
    weighted.last_day,
    sum({{ towards_change('weighted', 'weighted.share_of_year * weighted.with_response_musd') }})
        as change_musd
from weighted
left join {{ ref('int_tariff_programs_listed') }} as programs using (scenario, program)
group by all
order by all
