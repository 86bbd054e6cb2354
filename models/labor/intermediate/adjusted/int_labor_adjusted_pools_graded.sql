-- One row per period and pool of the connected set, with its workers' mean quality.
{{ config(materialized='plain_view') }}

{{ graded(ref('int_labor_adjusted_pools_summed'), 'worker_number') }}
