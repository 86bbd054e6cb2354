select distinct
    {{ hts_digits('old_hts') }} as old_hts,
    {{ hts_digits('new_hts') }} as new_hts
from {{ ref('raw_policy_hts_changes') }}
