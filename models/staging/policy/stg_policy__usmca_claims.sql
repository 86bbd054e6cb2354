select
    month,
    {{ country_digits('cty_code') }} as country_code,
    {{ hts_digits('hts10') }} as hts,
    total_value as value_usd,
    usmca_value as claimed_usd,
    path,
    source_row
from {{ ref('raw_policy_usmca_claims') }}
