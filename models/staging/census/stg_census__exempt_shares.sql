select
    {{ country_digits('country_code') }} as country_code,
    {{ hts_digits('hts') }} as hts,
    exempt_share,
    first_day,
    path,
    source_row
from {{ ref('raw_census_exempt_shares') }}
