-- One row per firm, quarter, flow, country, CN code, unit and rule that drops its records, if any.
with

customs as (select * from {{ ref('stg_prodcom__customs') }}),

codes as (select * from {{ ref('int_cn_codes_mapped') }}),

units as (select * from {{ ref('quantity_units') }}),

quarters as (
    select
        customs.firm_id,
        customs.t,
        customs.flow,
        customs.country,
        customs.cn8,
        coalesce(units.unit, customs.unit, 'kg') as unit,
        coalesce(customs.value_eur > 0, false) as has_value,
        count(*) as n_records,
        sum(customs.value_eur) as value_eur,
        sum(customs.quantity * coalesce(units.factor, 1)) filter (customs.quantity > 0)
        * sum(customs.value_eur) / sum(customs.value_eur) filter (customs.quantity > 0) as quantity
    from customs
    left join units on customs.unit = units.label
    group by all
)

select
    quarters.* exclude (has_value),
    codes.pc8,
    case
        when not quarters.has_value then 'no_value'
        when codes.cn8 is null then 'no_prodcom_code'
        when codes.pc8 is null then 'several_prodcom_codes'
    end as dropped_by_rule
from quarters
left join codes on quarters.t // 4 = codes.year and quarters.cn8 = codes.cn8
