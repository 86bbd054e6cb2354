-- One row per period, worker and firm, with adjusted pay: net of controls and of the firm's and the
-- market's shocks.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_pay_netted')) %}

{{ sum_adjusted_matches(ref('int_labor_pay_netted'), weight) }}
