{{ config(severity='warn') }}

select notice as problem from {{ ref('tariff_notices') }}
