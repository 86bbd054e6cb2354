select
    country_code,
    country,
    iso_code
from {{ ref('raw_census_countries') }}
