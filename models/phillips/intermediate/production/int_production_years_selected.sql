-- One row per firm and year that passes the sample rules. Production functions are fitted on these.
{{ config(materialized='plain_view') }}

select * exclude (dropped_by_rule)
from {{ ref('int_production_years_judged') }}
where dropped_by_rule is null
