-- One row per firm of the full sample, with the log of its worker-years. It is stored, so that each
-- reader of the view int_labor_regressors_attached need not count the panel again.
{% set weight = weight_column(ref('int_labor_full_sample_selected'), counts_workers=true) %}

select
    firm_number,
    ln({{ weighted_count('1', weight) }}) as log_firm_size
from {{ ref('int_labor_full_sample_selected') }}
group by firm_number
