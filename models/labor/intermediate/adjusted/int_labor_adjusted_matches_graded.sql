-- One row per period, worker and firm of the connected set, with the worker's quality.
{{ config(materialized='plain_view') }}

{{ graded(ref('int_labor_adjusted_matches_summed'), 'pool_number') }}
