-- One row per commodity and industry that buys it, with its share of the industry's materials
-- (Omega), split into domestic and imported parts (by zeta). The domestic part is zero for a
-- commodity that no industry makes.
with

makers as (select * from {{ ref('int_commodity_makers_listed') }}),

industries as (select * from {{ ref('int_industries_listed') }}),

inputs as (
    select * from {{ ref('int_io_inputs_normalized') }}
    where level = 'detail'
),

purchases as (
    select
        inputs.commodity_code,
        inputs.industry_code as buyer_code,
        if(inputs.commodity_code in (select makers.commodity_code from makers), domestic, 0)
            as domestic_per_dollar,
        imported as imported_per_dollar
    from inputs
    inner join industries
        on inputs.industry_code = industries.industry_code and inputs.year = industries.io_year
)

select
    *,
    domestic_per_dollar
    / sum(domestic_per_dollar + imported_per_dollar) over buyer as domestic_share,
    imported_per_dollar
    / sum(domestic_per_dollar + imported_per_dollar) over buyer as imported_share
from purchases
window buyer as (partition by buyer_code)
qualify sum(domestic_per_dollar + imported_per_dollar) over buyer > 0
