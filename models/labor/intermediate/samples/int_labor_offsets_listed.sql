-- One row per period, worker and year, with what the user's own controls add to log pay, under the
-- slopes of the connected set and of the leave-out set. It is empty if the panel has none.
select
    period,
    number as worker_key,
    year,
    max(if(sample = 'connected', value, null)) as own_controls,
    max(if(sample = 'leave_out', value, null)) as own_controls_refitted
from {{ ref('est_labor_joint') }}
where kind = 'offset'
group by period, number, year
