{{ config(severity='warn') }}

select notice as problem from {{ ref('int_tariff_notices_worded') }}
