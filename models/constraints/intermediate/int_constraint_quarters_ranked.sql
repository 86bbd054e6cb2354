-- One row per variant, with the quarter in which its constraints are tightest.
select
    variant,
    arg_max(t, median) as t
from {{ ref('est_constraint_paths') }}
where
    scenario = 'fitted' and variable = 'composite_markup'
    and t >= {{ quarter_of('constraints_first_binding') }}
group by variant
