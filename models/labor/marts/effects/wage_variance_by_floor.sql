-- One row per period, earnings floor and component of AKM on that floor's connected set, as
-- disclosure control releases it.
with released as (
    {{ released_components(
        ref('est_floor_variance'), 'floors', ['period', 'floor_usd'], 'period, floor_usd'
    ) }}
)

select
    period,
    floor_usd,
    component,
    value,
    {{ variance_share('period, floor_usd') }} as share,
    n_obs,
    n_firms
from released
where {{ is_released('est_labor_disclosure', 'floor steps', ['period', 'floor_usd']) }}
order by period, floor_usd, component
