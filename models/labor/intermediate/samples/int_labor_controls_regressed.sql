-- One row per period, earnings floor and year, with the coefficients of the controls when they are
-- fitted without the effects. The rows for the full sample are `is_baseline`, and have no
-- floor_usd.
--
-- This is least squares of log pay on year effects, (age - 40)^2 and (age - 40)^3, in closed form:
-- take out the year means, then solve two normal equations. In a panel without ages, or with too
-- few different ones, the age terms are left out.
with

counted as (select * from {{ ref('int_labor_years_and_ages_counted') }}),

-- Stayers' spells cross periods, so the controls are also fitted on all years together.
periods as (
    select * from {{ ref('int_labor_periods_listed') }}
    union all by name
    select 'all years' as period
),

-- The baseline is the full sample as it stands, with no other floor.
floors as (
    select
        unnest(list_append(list_distinct({{ var('labor_earnings_floors') }}::double[]), null))
            as other_floor_usd
),

cells as (
    select
        period,
        other_floor_usd is null as is_baseline,
        coalesce(other_floor_usd, 0) as floor_usd,
        year,
        (age - 40) ^ 2 as square,
        (age - 40) ^ 3 as cube,
        weight as n,
        mean_log_pay as pay
    from counted
    inner join periods on coalesce(year between first_year and last_year, true)
    cross join floors
    where
        if(
            other_floor_usd is null,
            dropped_by_rule is null,
            {{ kept_but_for('earnings_floor') }}
            and highest_floor_usd >= other_floor_usd
            and period != 'all years'
        )
),

years as (
    select
        period,
        is_baseline,
        floor_usd,
        year,
        sum(n * square) / sum(n) as mean_square,
        sum(n * cube) / sum(n) as mean_cube,
        sum(n * pay) / sum(n) as mean_pay
    from cells
    group by all
),

moments as (
    select
        period,
        is_baseline,
        floor_usd,
        sum(n * (square - mean_square) ^ 2) as ss,
        sum(n * (cube - mean_cube) ^ 2) as cc,
        sum(n * (square - mean_square) * (cube - mean_cube)) as sc,
        sum(n * (square - mean_square) * (pay - mean_pay)) as sy,
        sum(n * (cube - mean_cube) * (pay - mean_pay)) as cy,
        bool_and(square is not null) and sc * sc < (1 - 1e-9) * ss * cc
        and '{{ var("labor_controls") }}' = 'year_age' as uses_age
    from cells
    inner join years using (period, is_baseline, floor_usd, year)
    group by period, is_baseline, floor_usd
)

select
    period,
    is_baseline,
    if(is_baseline, null, floor_usd) as floor_usd,
    year,
    case
        when uses_age then 'year_age'
        when '{{ var("labor_controls") }}' = 'none' then 'none'
        else 'year'
    end as controls,
    if(uses_age, (cc * sy - sc * cy) / (ss * cc - sc * sc), 0) as square_slope,
    if(uses_age, (ss * cy - sc * sy) / (ss * cc - sc * sc), 0) as cube_slope,
    if(controls = 'none', 0, mean_pay)
    - coalesce(square_slope * mean_square + cube_slope * mean_cube, 0) as year_effect
from years
inner join moments using (period, is_baseline, floor_usd)
