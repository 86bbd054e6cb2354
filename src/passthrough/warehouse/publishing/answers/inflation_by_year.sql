select
    year,
    margins_pp,
    labor_pp,
    imports_pp,
    remainder_pp,
    total_pp,
    judged.standing,
    judged.caveat
from marts.inflation_accounts
left join marts.estimates as judged
    on
        judged.subject = 'inflation'
        and judged.specification = 'accounts_' || year
        and judged.parameter = 'total_pp'
order by year
