select
    year::integer as trade_year,
    {{ country_digits('country_code') }} as country_code,
    country,
    {{ hts_digits('hts') }} as hts,
    upper(naics) as naics,
    value_usd,
    duty_usd,
    path,
    source_row
from {{ ref('raw_census_imports') }}
