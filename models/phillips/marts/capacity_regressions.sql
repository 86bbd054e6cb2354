-- One row per model and regressor that imputes capacity utilization.
select * exclude (failure)
from {{ ref('est_capacity_regressions') }}
where
    failure is null and {{ has_enough_firms('n_firms') }}
    and {{ is_released('est_phillips_disclosure', 'capacity') }}
order by model, regressor
