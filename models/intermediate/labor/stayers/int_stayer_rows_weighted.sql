{{ config(materialized='plain_view') }}

-- A panel has at most one column of weights. The empty select supplies the others.
with padded as (
    select * from {{ ref('int_labor_rows_kept') }}
    union all by name
    select
        null::double as frequency_weight,
        null::double as analytic_weight,
        null::double as sampling_weight
    where false
)

select
    worker_key,
    firm_number,
    year,
    age,
    log_pay,
    frequency_weight,
    analytic_weight,
    sampling_weight,
    coalesce(frequency_weight, analytic_weight, sampling_weight) as weight
from padded
where coalesce(frequency_weight, analytic_weight, sampling_weight) is not null
