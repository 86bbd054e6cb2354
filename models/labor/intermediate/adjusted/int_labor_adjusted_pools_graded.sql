-- One row per period and pool of the connected set, with its workers' mean quality.
{{ config(materialized='plain_view') }}

{% set pools = ref('int_labor_adjusted_pools_summed') %}

{{ graded(pools, 'worker_number', pool_columns(weight_column(pools), with_shocks=true)) }}
