{{ config(materialized='plain_view') }}

{{ sum_net_matches(ref('int_labor_paper_pay_netted')) }}
