-- One row per period, worker and firm, with pay net of shocks and of the leave-out set's controls.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_refitted_pay_netted')) %}

{{ sum_adjusted_matches(ref('int_labor_refitted_pay_netted'), weight) }}
