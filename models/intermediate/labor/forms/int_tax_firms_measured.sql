with

returns as (select * from {{ ref('stg_tax__business_returns') }}),

w2 as (select * from {{ ref('stg_tax__w2') }}),

f1099 as (select * from {{ ref('stg_tax__f1099') }}),

jobs as (select * from {{ ref('int_tax_jobs_chosen') }}),

deflators as (select * from {{ ref('int_tax_deflators_based') }}),

zones as (select * from {{ ref('stg_tax__zip_cz') }}),

regions as (select * from {{ ref('census_regions') }}),

sectors as (select * from {{ ref('naics_sectors') }}),

amounts as (
    {{ signed_lines('returns', 'firm_id', 'form') }}
),

reported as (
    select
        firm_id,
        year,
        sum(amount_usd) filter (variable = 'gross_profit') as gross_profit_usd,
        {{ spread_variables([
            'revenue', 'cost_of_goods', 'total_income', 'total_deductions', 'interest',
            'depreciation', 'taxable_compensation', 'nontaxable_compensation',
            'foreign_tax_credit', 'foreign_taxes',
        ]) }}
    from amounts
    where variable is not null
    group by all
),

payments as (
    select
        firm_id,
        year,
        wages_usd as paid_usd
    from w2
    union all
    select
        firm_id,
        year,
        nonemployee_pay_usd as paid_usd
    from f1099
),

wage_bills as (
    select
        firm_id,
        year,
        sum(paid_usd) as wage_bill_usd
    from payments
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

sizes as (
    select * from staffs
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_number)
),

-- Manufacturers and miners put production wages in the cost of goods, so these are added back.
corrected as (
    select
        returns.firm_id,
        returns.year,
        reported.* exclude (firm_id, year),
        returns.naics,
        returns.zip,
        coalesce(wage_bills.wage_bill_usd, 0) as wage_bill_usd,
        coalesce(reported.gross_profit_usd, reported.revenue_usd - reported.cost_of_goods_usd)
        + if(
            regexp_matches(returns.naics, '^(3[123]|212)'),
            greatest(wage_bills.wage_bill_usd - reported.taxable_compensation_usd, 0),
            0
        ) as added_usd,
        reported.total_deductions_usd - reported.interest_usd - reported.depreciation_usd
            as other_deductions_usd
    from returns
    left join reported using (firm_id, year)
    left join wage_bills using (firm_id, year)
)

select
    firms.firm_id,
    firms.year,
    sectors.industry,
    zones.commuting_zone,
    sectors.industry || '-' || zones.commuting_zone as market,
    regions.region || ' ' || sectors.sector as broad_market,
    coalesce(sizes.size, 0) as size,
    to_real * firms.wage_bill_usd as wage_bill_usd,
    to_real * if(firms.added_usd > 0, firms.added_usd, null) as value_added_usd,
    value_added_usd - to_real * firms.depreciation_usd as net_value_added_usd,
    to_real * (firms.total_income_usd - firms.other_deductions_usd) as ebitd_usd,
    to_real * (firms.revenue_usd - firms.cost_of_goods_usd - firms.other_deductions_usd)
        as operating_profits_usd,
    to_real * firms.taxable_compensation_usd as taxable_compensation_usd,
    to_real * firms.nontaxable_compensation_usd as nontaxable_compensation_usd,
    coalesce(firms.foreign_tax_credit_usd != 0 or firms.foreign_taxes_usd > 0, false)
        as is_multinational
from corrected as firms
left join deflators using (year)
left join sizes using (firm_id, year)
left join zones using (zip)
left join regions using (state)
left join sectors on left(firms.naics, 2) = sectors.industry
