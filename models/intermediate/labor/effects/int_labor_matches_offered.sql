{{ config(materialized='view') }}

-- The leave-out set has a stricter rule of its own, so it is sought in the full sample.
select
    period,
    unnest(if(has_enough_movers, ['connected', 'leave_out'], ['leave_out'])) as sample,
    worker_id,
    firm_id,
    n_years,
    first_year,
    mean_pay,
    within_squares
from {{ ref('int_labor_matches_collapsed') }}
where is_baseline
