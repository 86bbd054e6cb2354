-- One row per finding on tariffs.
with

estimates as (select * from {{ ref('tariffs_estimates') }}),

totals as (
    select
        *,
        scenario || '_' || markup as specification
    from {{ ref('tariff_totals') }}
    where markup = 'constant_dollar'
),

scenarios as (
    select
        totals.*,
        estimates.* exclude (specification)
    from totals
    inner join estimates using (specification)
    where estimates.parameter = 'tariff_total_pp'
),

latest_duties as (
    select
        duties.*,
        estimates.*,
        strftime(duties.month, '%B %Y') as period
    from {{ ref('collected_tariffs') }} as duties
    inner join estimates on estimates.specification = 'collected_' || duties.markup
    where duties.markup = 'constant_dollar' and estimates.parameter = 'tariff_total_pp'
    qualify duties.month = max(duties.month) over ()
),

updates as (select count(updates_path) > 0 as has_any from {{ ref('tariff_policy') }}),

policy as (
    select
        scenarios.*,
        1 as place,
        scenario as name,
        strftime(as_of, '%-d %B %Y') as period,
        if(updates.has_any, ', with this study''s updates,', '') as updated,
        format(
            'The statutory rates of {}{} add {:.1f} points to the average US tariff of {}, '
            || 'and {:.2f}% to consumer prices ({:.2f}% to core prices).',
            period, updated, added_rate_pct, trade_year, total_pp, core_pp
        ) as finding
    from scenarios
    cross join updates
    where scenario = 'us_policy'
),

collected as (
    select
        *,
        2 as place,
        'collected' as name,
        format(
            'Duties collected in {} were {:.1f}% of imports, against {:.1f}% in {}. Passed on in '
            || 'full, that adds {:.2f}% to consumer prices, and {:.2f}% to those of core goods.',
            period, rate_pct, rate_pct - added_rate_pct, base_year, total_pp, core_goods_pp
        ) as finding
    from latest_duties
),

households as (
    select
        3 as place,
        'households' as name,
        duties.period,
        duties.standing,
        duties.caveat,
        'percent of income' as unit,
        arg_min(deciles.income_pct, deciles.decile) as estimate,
        format(
            'The duties of {} cost the poorest tenth of households {:.2f}% of income '
            || '(${:,.0f} a year), and the richest tenth {:.2f}% (${:,.0f}).',
            duties.period,
            {% for end in ['min', 'max'] %}
                arg_{{ end }}(deciles.income_pct, deciles.decile),
                arg_{{ end }}(deciles.household_usd, deciles.decile){{ ',' if loop.first }}
            {% endfor %}
        ) as finding
    from {{ ref('tariff_by_decile') }} as deciles
    inner join latest_duties as duties using (markup)
    where deciles.scenario = 'collected'
    group by duties.period, duties.standing, duties.caveat
),

revenue as (
    select
        4 as place,
        'revenue' as name,
        period,
        standing,
        caveat || ' The fall in imports follows from an assumed elasticity.' as caveat,
        'billion dollars a year' as unit,
        with_response_musd / 1000 as estimate,
        format(
            'The statutory rates of {}{} would raise ${:,.0f}bn a year once imports fall, or '
            || '${:,.0f}bn at the imports of {}.',
            period, updated, with_response_musd / 1000, static_musd / 1000, trade_year
        ) as finding
    from policy
),

slopes as (
    select
        min(slope) filter (not is_placebo) as ci_low,
        max(slope) filter (not is_placebo) as ci_high,
        min(start_month) filter (not is_placebo) as first_month,
        max(end_month) filter (not is_placebo) as last_month,
        format(
            ' In years without new tariffs the same test gives {:.2f} to {:.2f}.',
            min(slope) filter (is_placebo), max(slope) filter (is_placebo)
        ) as placebos
    from {{ ref('tariff_price_tests') }}
),

price_test as (
    select
        estimates.* exclude (ci_low, ci_high),
        slopes.*,
        true as is_range,
        5 as place,
        'price_test' as name,
        strftime(slopes.first_month, '%B %Y') || ' to ' || strftime(slopes.last_month, '%B %Y')
            as period,
        format(
            'Across core goods from {}, each point that tariffs predict went with {:.2f} to {:.2f} '
            || 'points of extra inflation, depending on the window, trend, weights and predictor.',
            period, slopes.ci_low, slopes.ci_high
        ) || coalesce(slopes.placebos, '') as finding
    from estimates
    cross join slopes
    where estimates.parameter = 'median_slope'
),

content as (
    select
        estimates.*,
        6 as place,
        'import_content' as name,
        shares.year::varchar as period,
        format(
            'In {}, {:.1f} percent of consumer spending is imports: {:.1f} bought directly, and '
            || '{:.1f} as inputs to what is made at home.',
            shares.year, shares.total_pct, shares.direct_pct, shares.indirect_pct
        ) as finding
    from {{ ref('import_content_totals') }} as shares
    inner join estimates
        on
            estimates.specification
            = if(shares.level = 'summary', 'baseline', 'detail_constant_dollar')
    where shares.markup = 'constant_dollar' and estimates.parameter = 'import_content_total_pct'
    qualify row_number() over (order by shares.level desc, shares.year desc) = 1
),

all_goods as (
    select
        *,
        7 as place,
        scenario as name,
        year::varchar as period,
        format(
            'A 10% tariff on all goods, passed on in full, adds {:.2f}% to consumer prices at the '
            || 'spending of {}.', total_pp, year
        ) as finding
    from scenarios
    where scenario = 'all_goods_10'
)

{{ stack_headlines('tariffs', [
    'policy', 'collected', 'households', 'revenue', 'price_test', 'content', 'all_goods'
]) }}
