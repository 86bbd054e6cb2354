-- One row per way of forming chains, choice of trend, unit or block, and year after the base, with
-- the data that the model is to match. They are in logs against the base year, and net of the trend
-- before it. Employment is weighted by pay. The retail margin leaves out wireless carriers, as in
-- section A.6.
{% set base = var('inflation_base_year') %}
{% set trend_years = var('inflation_trend_years') %}
{% set last_year = var('wall_last_year') %}
{% set names = [
    'output', 'employment', 'raw_employment', 'price', 'wage', 'import_price', 'margin'
] %}
{% set shared = {
    'output': 'output_musd',
    'employment': 'labor_musd',
    'raw_employment': 'labor_musd',
    'price': 'pce_weight',
} %}

with

industries as (select * from {{ ref('int_wall_members_listed') }}),

margins as (
    select * from {{ ref('int_industry_costs_split') }}
    where variant = 'baseline' and industry_code != '517210'
),

imports as (
    select
        purchases.buyer_code as industry_code,
        prices.year,
        sum(purchases.imported_per_dollar) as per_dollar,
        sum(purchases.imported_per_dollar * prices.import_growth) / nullif(per_dollar, 0) as growth
    from {{ ref('int_industry_purchases_shared') }} as purchases
    inner join {{ ref('int_commodity_prices_measured') }} as prices using (commodity_code)
    group by purchases.buyer_code, prices.year
),

industry_growth as (
    select
        *,
        coalesce(
            output_growth,
            sum(output_growth * last_output_musd) over (partition by year)
            / sum(last_output_musd) filter (output_growth is not null) over (partition by year)
        ) as real_growth
    from {{ ref('int_industry_growth_measured') }}
),

-- Where an industry's jobs jump in a year of the trend, they were recoded, as wholesale agents'
-- were in 2018. Every industry of its sector then takes the sector's growth for that year.
recoded as (
    select
        growth.summary_code,
        growth.year,
        ln(sum(panel.employment) / sum(panel.employment / exp(growth.employment_growth)))
            as pooled_growth
    from industry_growth as growth
    inner join {{ ref('int_industry_years_joined') }} as panel using (industry_code, year)
    where growth.year <= {{ base }} and growth.has_labor
    group by growth.summary_code, growth.year
    having max(abs(growth.employment_growth)) > {{ threshold('recoded_job_growth') }}
),

growth as (
    select
        industries.by_destination,
        industries.unit,
        year,
        sum(industries.output_musd) as output_musd,
        sum(industries.compensation_musd) as labor_musd,
        sum(industries.pce_weight) as pce_weight,
        weighted_avg(measured.real_growth, industries.output_musd) as output,
        weighted_avg(
            measured.real_growth - measured.productivity_growth, industries.compensation_musd
        ) as raw_employment,
        weighted_avg(
            coalesce(recoded.pooled_growth, measured.real_growth - measured.productivity_growth),
            industries.compensation_musd
        ) as employment,
        weighted_avg(measured.price_growth, industries.output_musd) as price,
        weighted_avg(measured.wage_growth, industries.compensation_musd) as wage,
        weighted_avg(imports.growth, imports.per_dollar * industries.output_musd) as import_price,
        weighted_avg(margins.margins, industries.pce_weight) as margin
    from industry_growth as measured
    left join recoded using (summary_code, year)
    inner join industries using (industry_code)
    left join imports using (industry_code, year)
    left join margins using (industry_code, year)
    where
        year > {{ base }} - {{ trend_years }}
        {% if last_year != 'latest' %}and year <= {{ last_year }}{% endif %}
    group by industries.by_destination, industries.unit, year
),

-- A common trend is the mean of the model's own units, with the weights of the totals. So the
-- totals keep their trends, and only the differences between units change. Blocks keep their own.
trends as (
    select
        growth.*,
        {% for name in names %}
            {% if name in shared %}
                if(
                    choices.common_trend and regexp_matches(unit, '^\d'),
                    sum({{ name }} * {{ shared[name] }}) filter (year <= {{ base }}) over alike
                    / sum({{ shared[name] }}) filter (year <= {{ base }}) over alike,
                    avg({{ name }}) filter (year <= {{ base }}) over own
                ) as {{ name }}_trend,
            {% else %}
                avg({{ name }}) filter (year <= {{ base }}) over own as {{ name }}_trend,
            {% endif %}
        {% endfor %}
        choices.common_trend
    from growth
    cross join (values (false), (true)) as choices (common_trend)
    window
        own as (partition by by_destination, choices.common_trend, unit),
        alike as (partition by by_destination, choices.common_trend, regexp_matches(unit, '^\d'))
)

select
    by_destination,
    common_trend,
    {% for name in names %}
        coalesce(
            sum({{ name }}) filter (year > {{ base }}) over so_far
            - (year - {{ base }}) * {{ name }}_trend,
            0
        ) as {{ name }},
    {% endfor %}
    unit,
    year
from trends
window so_far as (partition by by_destination, common_trend, unit order by year)
qualify year > {{ base }} and count(*) over so_far = year - {{ base }} + {{ trend_years }}
