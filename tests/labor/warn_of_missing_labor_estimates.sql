{{ config(severity='warn') }}

select concat_ws(', ', period, estimate) || ': ' || notice as problem
from {{ ref('labor_notices') }}
where estimate != 'disclosure'
