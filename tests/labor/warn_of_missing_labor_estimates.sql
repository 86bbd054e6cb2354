{{ config(severity='warn') }}

select distinct concat_ws(', ', period, estimate) || ': ' || notice as problem
from {{ ref('labor_notices') }}
where is_warning
