{{ config(materialized='view') }}

select * from {{ ref('int_labor_matches_collapsed') }}
where not is_baseline and has_enough_movers
