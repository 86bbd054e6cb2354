{{ config(materialized='plain_view') }}

select * exclude (dropped_by_rule)
from {{ ref('int_production_years_judged') }}
where dropped_by_rule is null
