-- One row per experiment, channel switched off and year, in log points. The data count as a
-- channel. Inflation covers the model's own units, weighted by their shares of consumer spending.
with

units as (select * from {{ ref('int_wall_units_totaled') }}),

paths as (
    select
        experiment,
        switched_off,
        unit,
        year,
        price,
        output,
        employment,
        measured_wage,
        labor_cost,
        max_residual
    from {{ ref('est_wall_paths') }}
    union all by name
    select
        * rename (wage as measured_wage),
        'data' as switched_off
    from {{ ref('int_wall_data_chosen') }}
)

select
    paths.experiment,
    paths.switched_off,
    paths.year,
    100 * weighted_avg(paths.price, units.pce_weight) as inflation_pp,
    100 * ln(weighted_avg(exp(paths.output), units.output_musd)) as output_pp,
    100 * ln(weighted_avg(exp(paths.employment), units.labor_musd)) as employment_pp,
    100 * weighted_avg(paths.measured_wage, units.labor_musd) as measured_wage_pp,
    100 * weighted_avg(paths.labor_cost, units.labor_musd) as labor_cost_pp,
    max(paths.max_residual) as max_residual
from paths
inner join units using (experiment, unit)
where units.tier is not null
group by all
