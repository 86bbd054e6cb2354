-- One row per experiment and year, with the model's wages beside those of QCEW and the ECI.
{% set base = var('inflation_base_year') %}
{% set trend_years = var('inflation_trend_years') %}

with

paths as (select * from {{ ref('int_wall_paths_aggregated') }}),

levels as (
    select
        year,
        100 * {{ log_if_positive('value') }} as level
    from {{ ref('int_series_years_averaged') }}
    where series_id = '{{ var("wall_eci_series") }}'
),

eci as (
    select
        levels.year,
        levels.level - base.level
        - (levels.year - {{ base }}) * (base.level - earlier.level) / {{ trend_years }} as eci_pp
    from levels
    inner join levels as base on base.year = {{ base }}
    inner join levels as earlier on earlier.year = {{ base }} - {{ trend_years }}
)

select
    solved.experiment,
    year,
    solved.measured_wage_pp,
    solved.labor_cost_pp,
    data.measured_wage_pp as qcew_wage_pp,
    eci.eci_pp
from paths as solved
inner join paths as data using (experiment, year)
left join eci using (year)
where solved.switched_off = 'nothing' and data.switched_off = 'data'
order by solved.experiment, year
