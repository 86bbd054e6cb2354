select
    lower(content) as content,
    {{ hts_digits('hts') }} as hts,
    share,
    is_estimate,
    path,
    source_row
from {{ ref('raw_policy_content_shares') }}
