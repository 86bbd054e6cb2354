select
    'baseline' as variant,
    year
from {{ ref('inflation_decomposition') }}
where not abs(margins_pp + unit_labor_costs_pp + imports_pp - total_pp) < 1e-8
union all
select
    paths.method as variant,
    year
from {{ ref('inflation_paths') }} as paths
inner join {{ ref('inflation_decomposition') }} as totals using (year)
where
    not (paths.is_detrended or paths.is_cumulative or abs(paths.total_pp - totals.total_pp) < 1e-8)
union all
select
    rho || ' ' || weight as variant,
    year
from {{ ref('inflation_sensitivity') }}
where not abs(margins_pp + unit_labor_costs_pp + imports_pp - total_pp) < 1e-8
union all
select
    'accounts' as variant,
    year
from {{ ref('inflation_accounts_by_industry') }} as parts
inner join {{ ref('inflation_accounts') }} as totals using (year)
group by year
having
    not abs(sum(parts.total_pp) - min(totals.total_pp))
    + abs(sum(parts.remainder_pp) - min(totals.remainder_pp)) < 1e-8
