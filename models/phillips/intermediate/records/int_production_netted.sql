-- One row per firm, quarter, product and unit, with its sales at home: production less exports. A
-- firm's imports of a product that it makes are taken to be exported again (carry-along trade), and
-- are first subtracted from its exports.
with

production as (
    select * from {{ ref('int_production_quartered') }}
    where dropped_by_rule is null
),

customs as (
    select * from {{ ref('int_customs_quartered') }}
    where dropped_by_rule is null
),

flows as (
    select
        firm_id,
        t,
        pc8,
        flow,
        sum(value_eur) as value_eur,
        min(unit) as unit,
        if(min(unit) = max(unit) and count(quantity) = count(*), sum(quantity), null) as quantity
    from customs
    semi join production using (firm_id, t, pc8)
    group by firm_id, t, pc8, flow
),

exports as (
    select * from flows
    where flow = 'export'
),

imports as (
    select * from flows
    where flow = 'import'
),

own_exports as (
    select
        firm_id,
        t,
        pc8,
        exports.unit,
        1 - least(1, coalesce(
            if(imports.unit = exports.unit, imports.quantity / exports.quantity, null),
            imports.value_eur / exports.value_eur,
            0
        )) as own_fraction,
        own_fraction * exports.value_eur as value_eur,
        own_fraction * exports.quantity as quantity
    from exports
    left join imports using (firm_id, t, pc8)
),

-- Where the units differ, exports are taken to fetch the domestic price.
netted as (
    select
        firm_id,
        t,
        pc8,
        production.unit,
        production.value_eur as total_eur,
        1 - coalesce(own_exports.value_eur, 0) / sum(production.value_eur) over product
            as home_fraction,
        home_fraction * production.value_eur as value_eur,
        coalesce(
            if(
                count(*) over product = 1 and own_exports.unit = production.unit,
                production.quantity - own_exports.quantity,
                null
            ),
            home_fraction * production.quantity
        ) as quantity
    from production
    left join own_exports using (firm_id, t, pc8)
    window product as (partition by firm_id, t, pc8)
)

select
    * exclude (home_fraction),
    case
        when home_fraction < 1e-9 or quantity <= 0 then 'no_home_sales'
        when quantity is null then 'no_quantity'
    end as dropped_by_rule
from netted
