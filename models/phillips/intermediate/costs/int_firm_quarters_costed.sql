-- One row per firm and quarter with manufacturing sales, with its costs, inputs and output. Costs
-- and inputs are scaled by manufacturing's share of turnover. Marginal cost is average variable
-- cost. Inputs and output are real, in logs, and at yearly rates.
with

prices as (select * from {{ ref('int_firm_prices_chained') }}),

firms as (select * from {{ ref('int_firms_placed') }}),

vat as (
    select * from {{ ref('int_vat_quartered') }}
    where dropped_by_rule is null and turnover_eur > 0 and purchases_eur > 0
),

payrolls as (
    select
        firm_id,
        t,
        sum(wage_bill_eur) as wage_bill_eur
    from {{ ref('stg_prodcom__social_security') }}
    where wage_bill_eur > 0
    group by all
),

deflators as (select * from {{ ref('int_deflators_matched') }}),

capital as (select * from {{ ref('int_capital_accumulated') }}),

-- Returns lag production by about a quarter.
value_added as (
    select
        firm_id,
        t - 1 as t,
        turnover_eur - purchases_eur as value_added_eur
    from vat
)

select
    firm_id,
    t,
    firms.industry,
    firms.sector,
    firms.is_excluded,
    prices.run,
    prices.log_index as price,
    prices.manufacturing_eur,
    vat.turnover_eur,
    vat.purchases_eur,
    payrolls.wage_bill_eur,
    value_added.value_added_eur,
    capital.investment,
    prices.manufacturing_eur / vat.turnover_eur as manufacturing_share,
    manufacturing_share * (vat.purchases_eur + payrolls.wage_bill_eur) as variable_cost_eur,
    ln(variable_cost_eur / prices.manufacturing_eur) + price as cost,
    ln(4 * prices.manufacturing_eur) - price as output,
    ln(4 * manufacturing_share * payrolls.wage_bill_eur) - deflators.labor_price as labor,
    ln(4 * manufacturing_share * vat.purchases_eur) - deflators.materials_price as materials,
    {{ log_if_positive('manufacturing_share * capital.stock') }} as capital
from prices
inner join firms using (firm_id)
left join vat using (firm_id, t)
left join payrolls using (firm_id, t)
left join value_added using (firm_id, t)
left join capital using (firm_id, t)
left join deflators using (industry, t)
