select
    zip,
    commuting_zone,
    upper(state) as state
from {{ ref('raw_tax_zip_cz') }}
