-- One row per worker and year of the full sample, with its weight. It is empty if the panel has
-- none.
{{ config(materialized='plain_view') }}

with padded as (
    {{ with_weight_columns(ref('int_labor_full_sample_selected')) }}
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
