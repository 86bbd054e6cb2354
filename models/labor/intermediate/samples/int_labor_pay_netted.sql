{{ config(materialized='plain_view') }}

{{ net_pay(is_refitted=false) }}
