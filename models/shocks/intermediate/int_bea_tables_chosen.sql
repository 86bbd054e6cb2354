-- One row per year of BEA's tables on which shocks are priced.

-- Those are the latest year, and any that a shock file or a tariff scenario is on.
with

years as (
    select
        *,
        min(year) over () as first_year,
        year = max(year) over () as is_latest
    from {{ ref('int_tariff_years_listed') }}
),

wanted as (
    select base_year as year from {{ ref('stg_shocks__rules') }}
    union
    select year from {{ ref('int_tariff_scenarios_dated') }}
),

trade as (
    select trade_year from {{ ref('trade_years') }}
    where denominator = 'trade'
)

select
    'USA' as economy,
    'BEA' as source,
    years.year,
    years.level,
    years.is_latest,
    years.first_year,
    trade.trade_year
from years
left join trade on true
where years.is_latest or years.year in (select wanted.year from wanted)
qualify
    row_number() over (
        partition by years.year
        order by if(years.is_latest, 0, abs(trade.trade_year - years.year)), -trade.trade_year
    ) = 1
order by all
