-- One row per BEA detail industry and year of QCEW.
select
    industry_code,
    year,
    industry_name,
    summary_code,
    gross_output_musd,
    price_index,
    100 * gross_output_musd / price_index as real_output_musd,
    100 * producer_price_growth as producer_price_change_pct,
    employment,
    pay_usd,
    establishments,
    pay_usd / nullif(employment, 0) as wage_usd,
    1e6 * real_output_musd / nullif(employment, 0) as productivity_usd,
    labor_basis
from {{ ref('int_industry_years_joined') }}
order by industry_code, year
