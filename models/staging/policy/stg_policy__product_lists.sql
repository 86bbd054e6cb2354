select
    lower(list) as list,
    {{ hts_digits('hts') }} as hts,
    first_day,
    last_day,
    tracker_file,
    path,
    source_row
from {{ ref('raw_policy_product_lists') }}
