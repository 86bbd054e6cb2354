-- One row per period and match, which is a worker at a firm, with their pay net of controls and the
-- number of their pool.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_pay_netted')) %}

{{ sum_matches(ref('int_labor_pay_netted'), weight, ['', '_refitted']) }}
