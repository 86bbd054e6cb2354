-- One row per period, sample (connected or leave_out) and pool that may enter it. est_labor_samples
-- finds the largest connected set among them.
{{ config(materialized='plain_view') }}

with pooled as not materialized (select * from {{ ref('int_labor_pools_summed') }})

select
    *,
    'connected' as sample
from pooled
where has_enough_movers

-- The leave-out set has a stricter rule of its own, so it is sought in the full sample.
union all
select
    *,
    'leave_out' as sample
from pooled
where not is_seen_once
