select
    date_trunc('month', month)::date as month,
    -- A spreadsheet can give a code a thousands separator.
    upper(regexp_replace(naics, '^(\d{1,3})[,. ](\d{3})$', '\1\2')) as naics,
    nullif(regexp_replace(country_code, '^(\d)[,. ](\d{3})$', '\1\2'), '-') as country_code,
    value_usd,
    duty_usd,
    path,
    source_row
from {{ ref('raw_census_duties') }}
