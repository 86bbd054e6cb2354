-- One row per period, type of market, class of firm and bin of worker quality, with the bin's share
-- of those firms' staff. The mix is taken to be the same for all firms of one class in one type of
-- market (section D.3).
{% set weight = weight_column(ref('int_labor_firms_parameterized')) or 'n_years' %}

with

matches as (select * from {{ ref('int_labor_adjusted_matches_graded') }}),

firms as (select * from {{ ref('int_labor_firms_parameterized') }}),

points as (
    select
        firms.period,
        firms.market_type,
        firms.firm_class,
        {{ in_thousandths('matches.quality') }} as point,
        sum(matches.{{ weight }}) as n,
        sum(matches.{{ weight }} * matches.quality) as total_quality
    from matches
    inner join firms using (period, firm_number)
    group by all
),

binned as (
    select
        *,
        -- Rounding can put the last running total of weights above the whole.
        least({{ var('labor_quality_bins') }}, ceil(
            {{ var('labor_quality_bins') }} * sum(n) over (partition by period order by point)
            / sum(n) over (partition by period)
        ))::integer as quality_bin
    from points
),

cells as (
    select
        period,
        market_type,
        firm_class,
        quality_bin,
        sum(n) as n,
        sum(total_quality) as total_quality
    from binned
    group by all
)

select
    period,
    market_type,
    firm_class,
    quality_bin,
    sum(total_quality) over in_bin / sum(n) over in_bin as quality,
    n / sum(n) over (partition by period, market_type, firm_class) as share
from cells
window in_bin as (partition by period, quality_bin)
