-- One row per regression of Tables 13 and 14 that could be estimated.
select
    * exclude (failure),
    estimate / nullif(std_error, 0) as t_statistic
from {{ ref('est_exposure_regressions') }}
where failure is null
order by outcome, prices, span, regressor
