{{ config(severity='warn') }}

-- That equation 26 parts from the accounts is a finding, and no gap in the data.
select estimate || ': ' || notice as problem
from {{ ref('inflation_notices') }}
where estimate != 'equation 26'
