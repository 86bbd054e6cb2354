select
    column_name,
    column_name in ('frequency_weight', 'analytic_weight', 'sampling_weight') as is_weight
from (describe {{ ref('int_labor_rows_numbered') }}) as described  -- noqa: PRS
where is_weight or regexp_matches(column_name, '^(control|category)_')
