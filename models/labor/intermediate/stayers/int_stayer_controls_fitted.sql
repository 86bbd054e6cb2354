-- One row per year, with the controls that are taken out of stayers' pay, fitted on all years. If
-- the panel has weights, the age profile is fitted again with them. The year effects need not be,
-- since every statistic of stayers is net of its years' means.
with

controls as (
    select * from {{ ref('int_labor_controls_fitted') }}
    where period = 'all years'
),

cells as (
    select
        year,
        (age - 40) ^ 2 as square,
        (age - 40) ^ 3 as cube,
        sum(weight) as n,
        sum(weight * log_pay) / sum(weight) as pay
    from {{ ref('int_labor_weights_listed') }}
    group by year, age
),

deviations as (
    select
        n,
        pay,
        square - sum(n * square) over in_year / sum(n) over in_year as s,
        cube - sum(n * cube) over in_year / sum(n) over in_year as c
    from cells
    window in_year as (partition by year)
),

moments as (
    select
        sum(n * s * s) as ss,
        sum(n * c * c) as cc,
        sum(n * s * c) as sc,
        sum(n * s * pay) as sy,
        sum(n * c * pay) as cy
    from deviations
)

select
    year,
    year_effect,
    coalesce((cc * sy - sc * cy) / (ss * cc - sc * sc), controls.square_slope) as square_slope,
    coalesce((ss * cy - sc * sy) / (ss * cc - sc * sc), controls.cube_slope) as cube_slope
from controls
left join moments on controls.controls = 'year_age'
