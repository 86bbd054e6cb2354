{{ config(materialized='plain_view') }}

{{ graded(ref('int_labor_matches_netted'), 'pool_number') }}
