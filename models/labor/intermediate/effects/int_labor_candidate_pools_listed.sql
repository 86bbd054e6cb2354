-- One row per period, sample (connected or leave_out) and pool that may enter it. est_labor_samples
-- finds the largest connected set among them. Only a frequency weight adds to a pool's rows.
{{ config(materialized='plain_view') }}

{% set weight = weight_column(ref('int_labor_pools_summed')) %}

with pooled as not materialized (
    select
        *,
        {{ weight if weight == 'frequency_weight' else 'n_years' }} as n_rows
    from {{ ref('int_labor_pools_summed') }}
)

select
    period,
    'connected' as sample,
    worker_number,
    firm_number,
    n_rows
from pooled
where has_enough_movers

-- The leave-out set has a stricter rule of its own, so it is sought in the full sample.
union all
select
    period,
    'leave_out' as sample,
    worker_number,
    firm_number,
    n_rows
from pooled
where not is_seen_once
