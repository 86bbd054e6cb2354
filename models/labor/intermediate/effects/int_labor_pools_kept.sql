{{ config(materialized='plain_view') }}

{{ in_samples(ref('int_labor_pools_summed'), ref('int_labor_pools_refitted')) }}
