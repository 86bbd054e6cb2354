-- One row per firm, quarter, product, unit and rule that drops its monthly records, if any. A
-- missing quantity is imputed at the unit value of the same quarter's other months. Using another
-- quarter's would hide the price change that we measure.
with

production as (select * from {{ ref('stg_prodcom__production') }}),

products as (select * from {{ ref('int_products_described') }}),

units as (select * from {{ ref('quantity_units') }}),

converted as (
    select
        production.firm_id,
        production.t,
        production.pc8,
        coalesce(units.unit, production.unit, products.official_unit, 'unknown') as unit,
        production.value_eur,
        if(production.quantity > 0, production.quantity * coalesce(units.factor, 1), null)
            as quantity,
        case
            when not coalesce(production.value_eur > 0, false) then 'no_value'
            when products.is_service or production.pc8[5:6] = '99' then 'service'
        end as dropped_by_rule
    from production
    left join products
        on
            production.pc8 = products.pc8
            and (production.t // 4 >= {{ var('phillips_nace2_year') }}) = products.is_rev2
    left join units on coalesce(production.unit, products.official_unit) = units.label
)

select
    firm_id,
    t,
    pc8,
    unit,
    dropped_by_rule,
    count(*) as n_records,
    sum(value_eur) as value_eur,
    sum(quantity) * sum(value_eur) / nullif(sum(value_eur) filter (quantity is not null), 0)
        as quantity
from converted
group by all
