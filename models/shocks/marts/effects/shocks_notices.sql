-- One row per notice on cost shocks and set of estimates that it is about.
{% set own = shock_pattern('regexp_escape(scenario)') %}
{% set any_on_table = shock_pattern("'(?s).*'") %}
{% set any_on_bea = "'(?s).*_constant_(dollar|percent)'" %}
{% set months = "'month_.*'" %}

with

effects as (select * from {{ ref('int_shock_effects_stacked') }}),

listed as (select * from {{ ref('economy_tables') }}),

priced as (
    {{ shock_part('total') }}
),

assumed as (
    select
        {{ notice('assumed', 'illustrative', warns=false) }},
        scenario as estimate,
        {{ own }} as specification,
        label as notice
    from effects
    where part = 'note' and key = 'assumed'
),

partial_union as (
    select
        {{ notice('partial_union', 'doubtful', warns=false) }},
        scenario as estimate,
        {{ own }} as specification,
        label as notice
    from effects
    where part = 'note' and key = 'partial_union'
),

notes as (
    select
        key as code,
        'sound' as standing,
        key = 'overlap' as is_warning,
        scenario as estimate,
        {{ own }} as specification,
        'In ' || scenario || ': ' || label as notice
    from effects
    where part = 'note' and key in ('ends', 'overlap')
),

passed_over as (
    select
        coalesce(key, 'passed_over') as code,
        'sound' as standing,
        part = 'built_in_problem' as is_warning,
        scenario as estimate,
        {{ no_estimate() }} as specification,
        label || if(starts_with(label, scenario), '', ' It is not priced.') as notice
    from effects
    where part in ('passed_over', 'built_in_problem')
),

refused as (
    select
        {{ notice('table_refused') }},
        'tables' as estimate,
        {{ no_estimate() }} as specification,
        problem || ' That table is not priced.' as notice
    from listed
    where problem is not null
),

no_import_block as (
    select
        {{ notice('no_import_block', 'illustrative', warns=false) }},
        'tables' as estimate,
        {{ any_on_table }} as specification,
        'The table does not say who buys imports, so we give every user of a product the same '
        || 'share of them.' as notice
    from listed
    where imports = 'proportion'
),

imports_in_total as (
    select
        {{ notice('imports_in_total', 'illustrative', warns=false) }},
        'tables' as estimate,
        {{ any_on_table }} as specification,
        {{ months }} as parameter,
        'The table gives imports only in total, so we time them all as manufactures.' as notice
    from listed
    where imports = 'total'
),

previous_prices as (
    select
        {{ notice('previous_prices', 'illustrative', warns=false) }},
        'tables' as estimate,
        {{ any_on_table }} as specification,
        'The table is at the previous year''s prices, so its shares are not quite those of the '
        || 'year''s own costs.' as notice
    from listed
    where is_at_previous_prices
),

-- What is in doubt in BEA's tables bears on every shock that is priced on them.
tables as (
    select * exclude (subject) replace (false as is_warning, {{ any_on_bea }} as specification)
    from {{ ref('tariffs_notices') }}
    where standing != 'sound' and estimate = 'input_output' and exists (select 1 from priced)
),

tariffs as (
    select
        notices.code,
        notices.standing,
        false as is_warning,
        priced.scenario as estimate,
        regexp_escape(priced.scenario || '_' || priced.markup) as specification,
        notices.notice
    from priced
    inner join {{ ref('tariffs_notices') }} as notices
        on regexp_full_match(
            priced.scenario || '_' || priced.markup, coalesce(notices.specification, '(?s).*')
        )
    where
        priced.kind = 'tariff' and notices.standing != 'sound'
        and regexp_full_match('tariff_total_pp', coalesce(notices.parameter, '.*'))
),

backtests as (
    select
        episode,
        replace(format('{:.2f} to {:.2f}', min(slope), max(slope)), '-0.00', '0.00') as slopes
    from {{ ref('shock_backtests') }}
    where timing = 'path'
    group by episode
),

timing as (
    select
        {{ notice('timing', 'illustrative', warns=false) }},
        'paths' as estimate,
        {{ any_on_bea }} as specification,
        {{ months }} as parameter,
        'The timing assumes that firms do not look ahead. ' || coalesce(
            'Where a slope of 1 is a perfect fit, its backtest gives ' || (
                select
                    string_agg(
                        backtests.slopes || if(
                            backtests.episode = 'oil', ' on past oil prices',
                            ' on the tariffs of 2025'
                        ),
                        ' and ' order by backtests.episode
                    )
                from backtests
            ) || ' (marts.shock_backtests).',
            'These data give no backtest of it.'
        ) as notice
    from priced
    where source = 'BEA'
),

timing_elsewhere as (
    select
        {{ notice('timing_elsewhere', 'illustrative', warns=false) }},
        'paths' as estimate,
        '(?s).*_in_.*_on_.*_\d+' as specification,
        {{ months }} as parameter,
        format(
            'The timing assumes that firms do not look ahead, and that each month {:.0f}% of '
            || 'producers'' prices are reset, {:.0f}% of manufactures'' on the shelf, and all '
            || 'others on the shelf. It has no backtest on this table.',
            100 * producer_frequency, 100 * goods_frequency
        ) as notice
    from listed
    where stored is not null
),

frequencies as (
    select
        {{ notice('frequencies_assumed', 'illustrative') }},
        'paths' as estimate,
        {{ any_on_bea }} as specification,
        {{ months }} as parameter,
        'No file says how often prices change, so the paths use our defaults. '
        || 'Run `passthrough fetch stickiness`.' as notice
    from {{ ref('economy_sectors') }}
    having bool_and(is_frequency_assumed)
),

phillips as (
    select
        {{ notice('phillips_in_doubt', 'doubtful', warns=false) }},
        'paths' as estimate,
        {{ months }} as parameter,
        'Producers'' frequencies are from the Phillips curve. ' || caveat as notice
    from {{ ref('phillips_frequency') }}
    where standing = 'doubtful'
)

{{ stack_notices('shocks', [
    'assumed', 'partial_union', 'notes', 'passed_over', 'refused', 'no_import_block',
    'imports_in_total', 'previous_prices', 'tables', 'tariffs', 'timing', 'timing_elsewhere',
    'frequencies', 'phillips',
]) }}
