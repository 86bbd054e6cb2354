{{ config(materialized='plain_view') }}

select * exclude (dropped_by_rule)
from {{ ref('int_labor_rows_deflated') }}
where dropped_by_rule is null
