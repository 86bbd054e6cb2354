select
    specification,
    sector,
    parameter,
    {{ estimate_on_firms() }},
    n_industries,
    robust_low,
    robust_high,
    exists(select 1 from {{ ref('int_nber_industries_measured') }}) as is_demonstration
from {{ ref('est_pricing_equations') }}
where
    failure is null
    and {{ is_released('est_phillips_disclosure', 'pricing', ['sector']) }}
    and ({{ has_enough_firms('n_firms') }} or is_demonstration)
order by specification, sector, parameter
