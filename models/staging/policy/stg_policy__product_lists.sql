select
    lower(list) as list,
    {{ hts_digits('hts') }} as hts,
    {{ hts_without_marks('raw.hts') }} as written_digits,
    first_day,
    last_day,
    tracker_file,
    path,
    source_row
from {{ ref('raw_policy_product_lists') }} as raw
