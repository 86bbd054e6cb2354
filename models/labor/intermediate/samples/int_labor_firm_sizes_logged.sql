-- One row per firm of the full sample, with the log of its worker-years.
{% set weight = weight_column(ref('int_labor_full_sample_selected'), counts_workers=true) %}

select
    firm_number,
    ln({{ weighted_count('1', weight) }}) as log_firm_size
from {{ ref('int_labor_full_sample_selected') }}
group by firm_number
