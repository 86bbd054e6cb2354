select distinct
    period,
    sample,
    firm_number
from {{ ref('est_labor_samples') }}
where failure is null
