select
    {{ hts_digits('hts') }} as hts,
    upper(naics) as naics
from {{ ref('raw_census_hts_naics') }}
