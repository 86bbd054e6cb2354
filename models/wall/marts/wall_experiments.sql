-- One row per experiment and year, with inflation and the wall's contribution to it.
with paths as (select * from {{ ref('int_wall_paths_aggregated') }})

select
    experiment,
    year,
    solved.inflation_pp,
    solved.inflation_pp - without.inflation_pp as wall_contribution_pp,
    data.inflation_pp as data_inflation_pp,
    solved.output_pp,
    solved.employment_pp,
    greatest(solved.max_residual, without.max_residual) as max_residual
from paths as solved
inner join paths as without using (experiment, year)
inner join paths as data using (experiment, year)
where
    solved.switched_off = 'nothing' and without.switched_off = 'wall' and data.switched_off = 'data'
order by experiment, year
