select
    period,
    sample = 'leave_out' as is_refitted,
    number as worker_key,
    year,
    value as own_controls
from {{ ref('est_labor_joint') }}
where kind = 'offset'
