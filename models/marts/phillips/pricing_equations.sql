select
    specification,
    sector,
    parameter,
    {{ estimate_on_firms() }},
    n_industries
from {{ ref('est_pricing_equations') }}
where failure is null and {{ has_enough_firms('n_firms') }}
order by specification, sector, parameter
