{{ config(materialized='plain_view') }}

{{ graded(ref('int_labor_net_pools_summed'), 'worker_number') }}
