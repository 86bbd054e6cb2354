-- One row per window and trend of the price tests. A window starts in December of the base year or
-- the January after, and ends in the predictor's month or any later one. A placebo window is a
-- calendar year before the tariffs. The usual trend is that of 2015-19; a placebo before 2020 uses
-- the five years before it.
{% set base = var('tariff_base_year') %}

with

months as (
    select distinct month from {{ ref('stg_bea__pce_prices') }}
    where price_index > 0
),

predicted as (select max(month) as month from {{ ref('int_price_test_predictions_stacked') }}),

tests as (
    select
        false as is_placebo,
        unnest([make_date({{ base }}, 12, 1), make_date({{ base }} + 1, 1, 1)]) as start_month,
        months.month as end_month
    from months
    inner join predicted on months.month >= predicted.month
),

placebos as (select unnest({{ var('tariff_placebo_years') }}::integer[]) as year),

trends as (
    select
        unnest(['2015-2019', '{{ base }}', 'none']) as trend,
        unnest([2015, {{ base }}, null]) as first_year,
        unnest([2019, {{ base }}, null]) as last_year
)

select
    tests.*,
    trends.*
from tests
cross join trends
where tests.start_month < tests.end_month
union all by name
select
    true as is_placebo,
    make_date(year - 1, 12, 1) as start_month,
    make_date(year, 12, 1) as end_month,
    least(year - 1, 2019) as last_year,
    last_year - 4 as first_year,
    first_year || '-' || last_year as trend
from placebos
