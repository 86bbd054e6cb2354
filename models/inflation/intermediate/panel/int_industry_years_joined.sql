-- One row per industry and year of QCEW, with its output, employment and pay. Labor is null in a
-- year with a suppressed cell. It is also null for government, and for an industry of whose
-- compensation QCEW's private rows hold too little.
with

industries as (select * from {{ ref('int_industries_listed') }}),

outputs as (select * rename (t as year) from {{ ref('int_industry_outputs_matched') }}),

allocated as (select * from {{ ref('int_qcew_allocated') }}),

producer_prices as (select * from {{ ref('int_producer_prices_matched') }}),

labor as (
    select
        industry_code,
        year,
        {% for name in ['employment', 'pay_usd', 'establishments'] %}
            if(
                bool_and(amount is not null) filter (measure = '{{ name }}'),
                sum(amount) filter (measure = '{{ name }}'),
                null
            ) as {{ name }},
        {% endfor %}
        bool_or(is_shared) as is_shared,
        bool_or(bridge_weight < 1) as is_split
    from allocated
    where industry_code is not null
    group by all
),

coverages as (
    select
        industry_code,
        arg_min(labor.pay_usd, (abs(labor.year - industries.io_year), labor.year))
        / nullif(1e6 * any_value(industries.compensation_musd), 0) as pay_coverage,
        bool_or(labor.is_shared) as is_shared,
        bool_or(labor.is_split) as is_split
    from labor
    inner join industries using (industry_code)
    group by all
),

years as (select distinct year::integer as year from allocated)

select
    industry_code,
    years.year,
    industries.industry_name,
    industries.summary_code,
    outputs.output_basis,
    outputs.gross_output_musd,
    exp(outputs.log_index) as price_index,
    producer_prices.log_change as producer_price_growth,
    producer_prices.pay_share as producer_price_coverage,
    labor.employment,
    labor.pay_usd,
    labor.establishments,
    coverages.pay_coverage,
    coverages.is_split,
    case
        when not coalesce(coverages.pay_coverage >= {{ var('inflation_min_pay_coverage') }}, false)
            then 'not covered'
        when coverages.is_shared then 'shared'
        else 'own'
    end as labor_basis
from industries
cross join years
left join outputs using (industry_code, year)
left join labor using (industry_code, year)
left join producer_prices using (industry_code, year)
left join coverages using (industry_code)
