-- One row per firm and quarter with a VAT return, with real capital at its start, by perpetual
-- inventory: K(t + 1) = (1 - delta) K(t) + I(t). A firm's usual investment is the mean of its first
-- twelve quarters. Capital starts at the stock that this would sustain, and a quarter with no VAT
-- return is given the usual investment.
with

vat as (
    select * from {{ ref('int_vat_quartered') }}
    where dropped_by_rule is null
),

firms as (select * from {{ ref('int_firms_placed') }}),

deflators as (select * from {{ ref('int_deflators_matched') }}),

investments as (
    select
        firm_id,
        t,
        vat.investment_eur / exp(deflators.capital_price) as investment,
        (1 - {{ var('phillips_depreciation') }}) ^ 0.25 as kept,
        t - min(t) over (partition by firm_id) as age
    from vat
    inner join firms using (firm_id)
    inner join deflators using (industry, t)
    where investment is not null
),

with_usual as (
    select
        *,
        avg(investment) filter (age < 12) over (partition by firm_id) as usual
    from investments
)

select
    firm_id,
    t,
    investment,
    usual / (1 - kept) + kept ^ (age - 1) * coalesce(
        sum((investment - usual) / kept ^ age) over (
            partition by firm_id order by t rows between unbounded preceding and 1 preceding
        ),
        0
    ) as stock
from with_usual
