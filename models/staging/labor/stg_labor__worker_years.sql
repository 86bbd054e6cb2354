-- Any controls, weights, groups and covariates of the user's come along under their own names.
select
    * exclude (earnings, source_row),
    earnings as earnings_usd
from {{ ref('raw_labor_worker_years') }}
