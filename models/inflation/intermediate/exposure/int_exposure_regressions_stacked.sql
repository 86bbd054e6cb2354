-- The rows of every regression in Tables 13 and 14.
{% set base = var('inflation_base_year') %}

with

prices as (select * from {{ ref('int_industry_prices_spanned') }}),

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
            and (first_offset, last_offset) in ((0, 2), (2, 3), (3, 4))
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
    coalesce(effect, '') as effect,
    coalesce(weight, 1) as weight,
    y,
    x,
    ends_with(regressor, '_by_share') as is_classical
from stacked
