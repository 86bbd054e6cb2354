-- One row per group of stayers, level and method that has an estimate, if disclosure control
-- releases the group.
with

estimates as (select * from {{ ref('est_wage_passthrough') }}),

groups as (select * from {{ ref('int_stayer_groups_counted') }})

select
    dimension,
    subgroup,
    level,
    method,
    {{ estimate_on_firms() }},
    n_markets
from estimates
inner join groups using (dimension, subgroup)
where
    failure is null
    and {{ is_released('est_labor_disclosure', 'stayers', ['dimension', 'subgroup']) }}
order by dimension, subgroup, level, method
