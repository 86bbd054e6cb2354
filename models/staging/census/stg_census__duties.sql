select
    date_trunc('month', month)::date as month,
    upper(naics) as naics,
    nullif(country_code, '-') as country_code,
    value_usd,
    duty_usd,
    path,
    source_row
from {{ ref('raw_census_duties') }}
