-- One row per firm and year with a business return, with its market and its real accounts.
{% set form_lines = read_form_lines() %}

with

returns as (
    select
        * exclude (lines),
        {% for name in [
            'revenue', 'cost_of_goods', 'total_income', 'total_deductions', 'interest',
            'depreciation', 'taxable_compensation', 'nontaxable_compensation',
            'foreign_tax_credit', 'foreign_taxes',
        ] %}
            {{ sum_lines(form_lines, name, 'form') }} as {{ name }}_usd,
        {% endfor %}
        {{ sum_lines(form_lines, 'gross_profit', 'form', needs_entry=true) }} as gross_profit_usd
    from {{ ref('stg_tax__business_returns') }}
),

ids as (select * from {{ ref('int_labor_firm_ids_numbered') }}),

w2 as (select * from {{ ref('int_tax_wages_keyed') }}),

f1099 as (select * from {{ ref('stg_tax__f1099') }}),

jobs as (select * from {{ ref('int_tax_jobs_chosen') }}),

deflators as (select * from {{ ref('int_tax_deflators_based') }}),

zones as (select * from {{ ref('stg_tax__zip_cz') }}),

regions as (select * from {{ ref('census_regions') }}),

sectors as (select * from {{ ref('naics_sectors') }}),

wages as (
    select
        firm_number,
        year,
        sum(wages_usd) as wages_usd
    from w2
    group by all
),

contracts as (
    select
        firm_id,
        year,
        sum(nonemployee_pay_usd) as contracts_usd
    from f1099
    group by all
),

staffs as (
    select
        firm_number,
        year,
        count(*) as size
    from jobs
    inner join deflators using (year)
    where wages_usd * to_real >= {{ var('labor_earnings_floor') }}
    group by all
),

-- Manufacturers and miners put production wages in the cost of goods, so these are added back.
corrected as (
    select
        returns.*,
        ids.firm_number,
        coalesce(wages.wages_usd, 0) + coalesce(contracts.contracts_usd, 0) as wage_bill_usd,
        coalesce(returns.gross_profit_usd, returns.revenue_usd - returns.cost_of_goods_usd)
        + if(
            regexp_matches(returns.naics, '^(3[123]|212)'),
            greatest(wage_bill_usd - returns.taxable_compensation_usd, 0),
            0
        ) as added_usd,
        returns.total_deductions_usd - returns.interest_usd - returns.depreciation_usd
            as other_deductions_usd
    from returns
    left join ids using (firm_id)
    left join wages using (firm_number, year)
    left join contracts using (firm_id, year)
)

select
    firms.firm_id,
    firms.year,
    sectors.industry,
    zones.commuting_zone,
    zones.state,
    sectors.industry || '-' || zones.commuting_zone as market,
    regions.region || ' ' || sectors.sector as broad_market,
    coalesce(staffs.size, 0) as size,
    to_real * firms.wage_bill_usd as wage_bill_usd,
    to_real * if(firms.added_usd > 0, firms.added_usd, null) as value_added_usd,
    value_added_usd - to_real * firms.depreciation_usd as net_value_added_usd,
    to_real * (firms.total_income_usd - firms.other_deductions_usd) as ebitd_usd,
    to_real * (firms.revenue_usd - firms.cost_of_goods_usd - firms.other_deductions_usd)
        as operating_profits_usd,
    to_real * firms.taxable_compensation_usd as taxable_compensation_usd,
    to_real * firms.nontaxable_compensation_usd as nontaxable_compensation_usd,
    coalesce(firms.foreign_tax_credit_usd != 0 or firms.foreign_taxes_usd > 0, false)
        as is_multinational,
    firms.firm_number
from corrected as firms
left join deflators using (year)
left join staffs using (firm_number, year)
left join zones using (zip)
left join regions using (state)
left join sectors on left(firms.naics, 2) = sectors.industry
