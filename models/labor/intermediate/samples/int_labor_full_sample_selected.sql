-- One row per worker and year that passes every sample rule.
{{ config(materialized='plain_view') }}

select * exclude (dropped_by_rule)
from {{ ref('int_labor_pay_deflated') }}
where dropped_by_rule is null
