{{ config(materialized='plain_view') }}

{{ sum_matches(ref('int_labor_pay_netted')) }}
