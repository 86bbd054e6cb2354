-- One row per experiment, unit and year, with the model's path beside the data.
select
    paths.experiment,
    unit,
    units.chain,
    units.tier,
    year,
    {% for name in ['price', 'output', 'employment'] %}
        100 * paths.{{ name }} as {{ name }}_pp,
        100 * data.{{ name }} as data_{{ name }}_pp,
    {% endfor %}
    100 * (paths.output - paths.employment) as labor_productivity_pp,
    100 * (data.output - data.employment) as data_labor_productivity_pp,
    100 * paths.wall as wall_pct,
    paths.gamma,
    100 * paths.productivity as productivity_shock_pp,
    100 * paths.demand as demand_shock_pp,
    100 * paths.wedge as wedge_pp,
    100 * paths.markup as markup_pp
from {{ ref('est_wall_paths') }} as paths
inner join {{ ref('int_wall_data_chosen') }} as data using (experiment, unit, year)
inner join {{ ref('int_wall_units_totaled') }} as units using (experiment, unit)
where paths.switched_off = 'nothing'
order by paths.experiment, unit, year
