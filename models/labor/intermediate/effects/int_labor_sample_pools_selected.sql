-- One row per period, sample (connected or leave_out) and pool in it, with pay net of that sample's
-- controls.
{{ config(materialized='plain_view') }}

{{ in_samples(ref('int_labor_pools_summed')) }}
