-- One row per year and industry, with its part of inflation_accounts.

-- An industry's total is the rise in its price beyond what it paid to other domestic industries,
-- carried to consumers by its Domar weight.
select
    year,
    industry_code,
    100 * kappa * margins as margins_pp,
    100 * kappa * labor as labor_pp,
    100 * kappa * imports as imports_pp,
    100 * kappa * (price_growth - domestic_inputs - margins - labor - imports) as remainder_pp,
    100 * kappa * (price_growth - domestic_inputs) as total_pp
from {{ ref('int_industry_accounts_split') }}
order by year, industry_code
