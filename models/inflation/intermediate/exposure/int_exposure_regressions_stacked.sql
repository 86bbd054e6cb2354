-- One row per regression of Tables 13 and 14 and observation in it. A regression is an outcome,
-- measure of price, span and regressor. An observation is an industry or a summary industry.
{% set base = var('inflation_base_year') %}

with

spans as (select * from {{ ref('int_industry_spans_summed') }}),

priced as (
    select
        *,
        unnest(['ppi', 'output_in_ppi_sectors', 'output']) as prices,
        unnest([
            producer_price,
            if(
                count(producer_price) over (partition by summary_code, span) > 0, output_price, null
            ),
            output_price
        ]) as price
    from spans
),

-- Each industry's inflation under each measure of price, with the mean for its summary industry.
prices as (
    select
        * exclude (producer_price, output_price),
        sum(weight * price) over sector / sum(weight) over sector as sector_price
    from priced
    where price is not null
    window sector as (partition by prices, summary_code, span)
),

exposures as (
    select
        *,
        'z' || depth as regressor
    from {{ ref('int_exposures_propagated') }}
    where depth > 0
),

employment as (
    select
        summary_code,
        ln(sum(employment) filter (year > {{ base }}) / sum(employment) filter (year = {{ base }}))
            as x
    from {{ ref('int_industry_years_joined') }}
    where year in ({{ base }}, {{ base }} + 1) and employment > 0
    group by summary_code
    having count(*) filter (year > {{ base }}) = count(*) filter (year = {{ base }})
),

sector_inflation as (
    select distinct
        'sector_inflation' as outcome,
        prices,
        span,
        'employment_growth' as regressor,
        summary_code,
        sector_price as y,
        employment.x
    from prices
    inner join employment using (summary_code)
    where last_offset = 4 and first_offset < 2
),

industry_inflation as (
    select
        'inflation' as outcome,
        prices.*,
        exposures.regressor,
        summary_code as effect,
        price as y,
        exposures.exposure as x,
        exposures.exposure_by_share
    from prices
    inner join exposures using (industry_code)
    where
        (first_offset, last_offset) = (0, 3)
        or (
            depth = 3
            and prices = 'output'
            and (first_offset, last_offset) in ((0, 2), (1, 3), (2, 4))
        )
),

-- Of many variants that we tried, this one comes nearest to the paper's Tables 13 B and 14 B.
by_share as (
    select * replace ('z3_by_share' as regressor, exposure_by_share as x)
    from industry_inflation
    where regressor = 'z3' and prices = 'output'
),

margins as (
    select * replace ('margin' as outcome, margin as y)
    from industry_inflation
    where regressor = 'z3' and prices = 'output'
),

-- The upside semideviation of price changes within a sector, by output.
dispersion as (
    select
        'dispersion' as outcome,
        prices,
        span,
        regressor,
        summary_code,
        sqrt(sum(weight * greatest(price - sector_price, 0) ^ 2) / sum(weight)) as y,
        sum(weight * x) / sum(weight) as x
    from industry_inflation
    where regressor = 'z3' and (first_offset, last_offset) = (0, 3)
    group by all
    having count(*) > 1
),

stacked as (
    {% for part in [
        'sector_inflation', 'industry_inflation', 'by_share', 'margins', 'dispersion'
    ] %}
        select * from {{ part }}
        {{ 'union all by name' if not loop.last }}
    {% endfor %}
)

select
    outcome,
    prices,
    span,
    regressor,
    summary_code,
    coalesce(effect, 'none') as effect,
    coalesce(weight, 1) as weight,
    y,
    x,
    ends_with(regressor, '_by_share') as is_classical
from stacked
