-- One row per finding on cost shocks.
with

totals as (
    select
        *,
        total_pp as estimate,
        'percentage points' as unit,
        'tables of ' || year as period
    from {{ ref('shock_totals') }}
    where markup = 'constant_dollar' and source = 'BEA'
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
    where estimate = 'input_output' and parameter is null and standing != 'sound'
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
),

-- Most findings on the tables of `io/` are of one economy: the one that `home_economy` names, or
-- else that of the best national table. The US comes last, unless the study has BEA's tables.
featured as (
    select
        economy,
        source,
        year,
        name as economy_name,
        source || ' table of ' || year as period
    from {{ ref('economy_tables') }}
    where stored is not null and is_latest
    order by
        {% if var('home_economy') != 'auto' %} is_home desc, {% endif %}
        is_world asc, (economy = 'USA') != exists (select 1 from totals) asc,
        economy = 'ROW' asc, imports != 'published' asc, is_at_previous_prices asc, year desc,
        economy asc, preference asc
    limit 1
),

each_economy as (
    select content.*
    from {{ ref('economy_import_content') }} as content
    inner join {{ ref('economy_tables') }} as tables using (economy, source, year)
    where tables.preference = 1 and economy != 'ROW'
),

economies as (
    select
        10 as place,
        'economies' as name,
        median(total_pct) as estimate,
        'percent' as unit,
        'tables to ' || max(year) as period,
        {{ worst_standing('standing') }} as standing,
        'Of some of these: ' || string_agg(distinct caveat, ' ' order by caveat) as caveat,
        format(
            'In {} economies, imports are from {:.0f}% to {:.0f}% of what households spend, and '
            || '{:.0f}% in the middle one.',
            count(*), min(total_pct), max(total_pct), median(total_pct)
        ) as finding
    from each_economy
    having count(*) > 2
),

content as (
    select
        6 as place,
        'economy_import_content' as name,
        content.total_pct as estimate,
        'percent' as unit,
        featured.period,
        content.standing,
        content.caveat,
        format(
            '{}: imports are {:.1f}% of what households spend, of which {:.1f} are bought '
            || 'directly.',
            featured.economy_name, content.total_pct, content.direct_pct
        ) as finding
    from {{ ref('economy_import_content') }} as content
    inner join featured using (economy, source, year)
),

elsewhere as (
    select
        7 + (effects.scenario = 'oil_10')::integer as place,
        'economy_' || effects.scenario as name,
        effects.total_pp as estimate,
        'percentage points' as unit,
        featured.period,
        effects.standing,
        effects.caveat,
        format(
            '{}: with {}, consumer prices end {:.2f}% higher{}.',
            featured.economy_name, lower(effects.title), effects.total_pp,
            coalesce(format(', or {:.2f}% with VAT', effects.with_vat_pp), '')
        ) as finding
    from {{ ref('shock_totals') }} as effects
    inner join featured using (economy, source, year)
    where effects.scenario in ('imported_goods_10', 'oil_10')
),

retaliation as (
    select
        9 as place,
        'retaliation' as name,
        tariffs.retaliated_pp as estimate,
        'percentage points' as unit,
        source || ' table of ' || year as period,
        tariffs.standing,
        tariffs.caveat,
        format(
            '{}: a tariff of 10% on all goods{} raises consumer prices by {:.2f}%, and by {:.2f}% '
            || 'if every partner retaliates.',
            tariffs.economy_name, if(tariffs.levied_by = 'EU', ' from outside the EU', ''),
            tariffs.alone_pp, tariffs.retaliated_pp
        ) as finding
    from {{ ref('world_tariffs') }} as tariffs
    inner join {{ ref('economy_tables') }} as tables using (economy, source, year)
    where tariffs.is_levier and economy in (select featured.economy from featured)
    order by tables.preference
    limit 1
)

{{ stack_headlines('shocks', [
    'usual', 'timing', 'systemic', 'content', 'elsewhere', 'retaliation', 'economies',
]) }}
