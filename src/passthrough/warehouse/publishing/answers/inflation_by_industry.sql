select
    year,
    industry_code,
    industry_name,
    margins_pp,
    labor_pp as unit_labor_costs_pp,
    imports_pp,
    remainder_pp,
    total_pp,
    judged.standing,
    judged.caveat
from marts.inflation_accounts_by_industry
left join marts.industry_coverage using (industry_code)
left join marts.estimates as judged
    on
        judged.subject = 'inflation'
        and judged.specification = 'accounts_' || year
        and judged.parameter = 'total_pp'
order by year, industry_code
