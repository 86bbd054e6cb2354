-- One row per column of controls or weights that the user's panel brings.
select
    column_name,
    column_name in ('frequency_weight', 'analytic_weight', 'sampling_weight') as is_weight
from (describe {{ ref('int_labor_regressors_attached') }}) as described  -- noqa: PRS
where is_weight or regexp_matches(column_name, '^(control|category)_')
