select
    worker_id,
    firm_id,
    year,
    earnings as earnings_usd,
    log_earnings,
    age,
    sex,
    path
from {{ ref('raw_labor_worker_years') }}
