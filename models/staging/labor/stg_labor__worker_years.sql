-- A user's own panel. Its controls, weights, groups and covariates keep their own names.
select
    * exclude (earnings),
    earnings as earnings_usd
from {{ ref('raw_labor_worker_years') }}
