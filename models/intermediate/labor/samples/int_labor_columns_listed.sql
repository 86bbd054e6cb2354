-- depends_on: {{ ref('int_labor_rows_numbered') }}
select
    column_name,
    column_name in ('frequency_weight', 'analytic_weight') as is_weight
from information_schema.columns
where
    table_catalog = current_database()
    and table_schema = 'intermediate' and table_name = 'int_labor_rows_numbered'
    and (is_weight or regexp_matches(column_name, '^(control|category)_'))
