-- One row per year, with inflation split into margins, labor and imports as the accounts have them.

-- Domar weights at cost shares carry each industry's margin and costs to consumer prices.
with sums as (
    select
        year,
        100 * sum(kappa * margins) as margins_pp,
        100 * sum(kappa * labor) as labor_pp,
        100 * sum(kappa * imports) as imports_pp,
        100 * sum(pce_weight * price_growth) as total_pp,
        100 * sum(kappa * margins_with_taxes) as margins_with_taxes_pp
    from {{ ref('int_industry_accounts_split') }}
    group by year
)

select
    year,
    margins_pp,
    labor_pp,
    imports_pp,
    total_pp - margins_pp - labor_pp - imports_pp as remainder_pp,
    total_pp,
    margins_with_taxes_pp
from sums
order by year
