-- One row per period, worker and year of the full sample, with log pay net of controls.
{{ config(materialized='plain_view') }}

{{ net_pay(is_refitted=false) }}
