-- One row per finding on cost shocks.
with

totals as (
    select
        *,
        total_pp as estimate,
        'percentage points' as unit,
        'tables of ' || year as period
    from {{ ref('shock_totals') }}
    where markup = 'constant_dollar'
),

usual as (
    select
        *,
        scenario as name,
        list_position(['oil_10', 'dollar_down_10', 'wages_1'], scenario) as place,
        format(
            'With {}, consumer prices end {:.2f}% higher, and core prices {:.2f}%, if nothing else '
            || 'responds.', lower(title[1]) || title[2:], total_pp, core_pp
        ) as finding
    from totals
    where place is not null
),

timing as (
    select
        4 as place,
        'oil_timing' as name,
        100 * max(paths.total_pp) filter (paths.month = 3) / totals.total_pp as estimate,
        'percent of the long run' as unit,
        totals.period,
        paths.standing,
        paths.caveat,
        format(
            'Of the effect of dearer oil on consumer prices, {:.0f}% has arrived after three '
            || 'months, and {:.0f}% after a year.',
            100 * max(paths.total_pp) filter (paths.month = 3) / totals.total_pp,
            100 * max(paths.total_pp) filter (paths.month = 12) / totals.total_pp
        ) as finding
    from totals
    inner join {{ ref('shock_paths') }} as paths using ({{ shock_key() }})
    where scenario = 'oil_10'
    group by totals.total_pp, totals.period, paths.standing, paths.caveat
),

general as (
    select
        {{ worst_standing('standing') }} as standing,
        string_agg(notice, ' ' order by notice) as caveat
    from {{ ref('shocks_notices') }}
    where specification is null and parameter is null and standing != 'sound'
),

systemic as (
    select
        general.*,
        5 as place,
        'systemic_price' as name,
        prices.typical_pp as estimate,
        'percentage points' as unit,
        'tables of ' || prices.year as period,
        format(
            'The price that matters most is that of {}: a typical year''s change in it, of '
            || '{:.1f}%, moves consumer prices by {:.2f}%.',
            lower(prices.commodity_name), prices.volatility_pct, prices.typical_pp
        ) as finding
    from {{ ref('systemic_prices') }} as prices
    cross join general
    where prices.markup = 'constant_dollar' and prices.typical_rank = 1
    order by prices.commodity_code
    limit 1
)

{{ stack_headlines('shocks', ['usual', 'timing', 'systemic']) }}
