-- One row per period, worker, year and `is_refitted`, with what the user's own controls add to log
-- pay. It is empty if the panel has none.
select
    period,
    sample = 'leave_out' as is_refitted,
    number as worker_key,
    year,
    value as own_controls
from {{ ref('est_labor_joint') }}
where kind = 'offset'
