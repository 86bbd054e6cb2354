-- One row per detail industry, with its output and costs in the year of input-output tables that is
-- nearest to inflation_io_year.
with

years as (
    select * from {{ ref('int_io_years_classified') }}
    where level = 'detail' and tables_basis is not null
    qualify row_number() over (order by abs(year - {{ var('inflation_io_year') }}), year) = 1
),

industries as (select * from {{ ref('int_io_industries_totaled') }}),

names as (
    select * from {{ ref('int_io_codes_named') }}
    where kind = 'industry'
)

select
    industries.* exclude (level, year),
    industries.year as io_year,
    names.name as industry_name,
    names.summary_code
from industries
semi join years using (level, year)
inner join names on industries.level = names.level and industries.industry_code = names.code
