-- One row per income decile and spending group, with the decile's spending on it.

-- The published shares are rounded, so we rescale each group's to add up to 100.
select
    decile,
    spending.spending_group,
    spending.group_musd * spending.share_pct
    / sum(spending.share_pct) over (partition by spending.spending_group)
        as spending_musd,
    incomes.income_usd,
    incomes.spending_to_income
from {{ ref('stg_households__spending') }} as spending
inner join {{ ref('stg_households__incomes') }} as incomes using (decile)
order by all
