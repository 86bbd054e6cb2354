-- One row per private industry and span of Tables 13 and 14, with its changes in logs. It needs an
-- output price in every year of the span. The producer price is null if a year lacks it.
{% set base = var('inflation_base_year') %}

with

growth as (
    select * from {{ ref('int_industry_growth_measured') }}
    where has_price and not regexp_matches(summary_code, '^G')
),

margins as (
    select * from {{ ref('int_industry_costs_split') }}
    where variant = 'baseline'
),

-- A span runs from the level of its first year to that of its last. But Table 14 names its two
-- later spans by their years of growth: its 2021-2022 is the change from 2020 to 2022.
spans as (
    select
        {{ base }} + offsets.first_offset as first_year,
        {{ base }} + offsets.last_offset as last_year,
        (first_year + offsets.named_later) || '-' || last_year as span
    from (values (0, 1, 0), (0, 2, 0), (0, 3, 0), (0, 4, 0), (1, 4, 0), (1, 3, 1), (2, 4, 1))
        as offsets (first_offset, last_offset, named_later)
),

weights as (
    select
        industry_code,
        last_output_musd as weight
    from growth
    where year = {{ base }} + 1
)

select
    industry_code,
    growth.summary_code,
    spans.first_year - {{ base }} as first_offset,
    spans.last_year - {{ base }} as last_offset,
    spans.span,
    weights.weight,
    sum(growth.price_growth) as output_price,
    if(count(growth.producer_price_growth) = count(*), sum(growth.producer_price_growth), null)
        as producer_price,
    sum(margins.margins) as margin
from growth
inner join margins using (industry_code, year)
inner join weights using (industry_code)
inner join spans on growth.year > spans.first_year and growth.year <= spans.last_year
group by
    industry_code, growth.summary_code, spans.first_year, spans.last_year, spans.span,
    weights.weight
having count(*) = spans.last_year - spans.first_year
