select
    decile::integer as decile,
    income as income_usd,
    scaling_factor as spending_to_income,
    path,
    source_row
from {{ ref('raw_households_incomes') }}
