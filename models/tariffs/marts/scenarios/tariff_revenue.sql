-- One row per scenario, year and program, with its revenue on the imports of the year of trade.

-- A rate counts for its days in force. The row `existing_duties` is the loss of earlier duties as
-- imports fall.
with

duties as (select * from {{ ref('int_tariff_duties_summed') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

-- Through the year after the totals' day, or to the day on which the scenario stops. A scenario
-- without dates has one whole year.
years as (
    select
        scenario,
        as_of,
        first_date is not null as is_dated,
        stops_on,
        unnest(if(
            is_dated,
            generate_series(year(first_date), coalesce(year(stops_on), year(as_of) + 1)),
            [trade_year]
        ))::integer as year
    from scenarios
),

spells as (
    select
        scenario,
        first_day,
        next_day,
        unnest([program, 'existing_duties']) as program,
        unnest([sum(static_musd), 0]) as static_musd,
        unnest([sum(with_response_musd), -sum(lost_base_musd)]) as with_response_musd
    from duties
    group by scenario, first_day, next_day, duties.program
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
    sum(weighted.share_of_year * weighted.static_musd) as static_musd,
    sum(weighted.share_of_year * weighted.with_response_musd) as with_response_musd,
    weighted.last_day
from weighted
left join {{ ref('int_tariff_programs_listed') }} as programs using (scenario, program)
group by all
order by all
