select
    period,
    number as worker_key,
    year,
    value as own_controls
from {{ ref('est_labor_joint') }}
where kind = 'offset'
