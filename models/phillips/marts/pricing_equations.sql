-- One row per specification, released sector and parameter of the pricing equation.
select
    specification,
    sector,
    parameter,
    {{ estimate_on_firms() }},
    n_industries,
    if(is_weak, ci_low, null) as robust_low,
    if(is_weak, ci_high, null) as robust_high,
    exists(select 1 from {{ ref('int_nber_industries_measured') }}) as is_demonstration,
    is_weak,
    is_comparison,
    {{ sector_name() }} as sector_name
from {{ ref('est_pricing_equations') }}
where
    failure is null
    and {{ is_released('est_phillips_disclosure', 'pricing', ['sector']) }}
    and ({{ has_enough_firms('n_firms') }} or is_demonstration)
order by specification, sector, parameter
