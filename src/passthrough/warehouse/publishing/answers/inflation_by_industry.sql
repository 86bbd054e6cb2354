select
    year,
    industry_code,
    industry_name,
    margins_pp,
    unit_labor_costs_pp,
    imports_pp,
    total_pp,
    'Margins are the residual of equation 26, not those of the national accounts.' as caveat
from marts.inflation_by_industry
left join marts.industry_coverage using (industry_code)
where method = 'propagated' and not is_detrended and not is_cumulative
order by year, industry_code
