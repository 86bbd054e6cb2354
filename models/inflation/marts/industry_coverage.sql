-- One row per industry, saying what its results rest on.
with

panel as (select * from {{ ref('int_industry_years_joined') }}),

growth as (select * from {{ ref('int_industry_growth_measured') }}),

spending as (select * from {{ ref('int_industry_spending_summed') }})

select
    industry_code,
    panel.industry_name,
    coalesce(spending.pce_weight, 0) as pce_weight,
    coalesce(max(panel.output_basis), 'none') as output_basis,
    panel.labor_basis,
    panel.pay_coverage,
    coalesce(panel.is_split, false) as is_split_by_revision,
    count(*) filter (not growth.has_labor) as years_of_imputed_labor,
    count(*) filter (not growth.has_price) as years_of_imputed_price,
    coalesce(max(panel.producer_price_coverage), 0) as producer_price_coverage
from panel
left join growth using (industry_code, year)
left join spending using (industry_code)
group by all
order by industry_code
