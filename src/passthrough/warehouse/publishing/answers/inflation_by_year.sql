select
    year,
    margins_pp,
    labor_pp,
    imports_pp,
    remainder_pp,
    total_pp,
    (
        select max(caveat) from marts.inflation_estimates
        where specification = 'accounts_' || year
    ) as caveat
from marts.inflation_accounts
order by year
