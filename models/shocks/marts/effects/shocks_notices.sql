-- One row per notice on cost shocks and set of estimates that it is about.
{% set own_markups = "regexp_escape(scenario) || '_constant_(dollar|percent)'" %}
{% set months = "'month_.*'" %}

with

effects as (select * from {{ ref('int_shock_effects_stacked') }}),

priced as (
    {{ shock_part('total') }}
),

assumed as (
    select
        {{ notice('assumed', 'illustrative', warns=false) }},
        scenario as estimate,
        {{ own_markups }} as specification,
        label as notice
    from effects
    where part = 'note' and key = 'assumed'
),

notes as (
    select
        key as code,
        'sound' as standing,
        key = 'overlap' as is_warning,
        scenario as estimate,
        {{ own_markups }} as specification,
        'In ' || scenario || ': ' || label as notice
    from effects
    where part = 'note' and key != 'assumed'
),

passed_over as (
    select
        {{ notice('passed_over') }},
        scenario as estimate,
        {{ no_estimate() }} as specification,
        label || ' It is not priced.' as notice
    from effects
    where part = 'passed_over'
),

-- What is in doubt in the input-output tables bears on every shock.
tables as (
    select * exclude (subject) replace (false as is_warning)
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
        format('{:.2f} to {:.2f}', min(slope), max(slope)) as slopes
    from {{ ref('shock_backtests') }}
    where timing = 'path'
    group by episode
),

timing as (
    select
        {{ notice('timing', 'illustrative', warns=false) }},
        'paths' as estimate,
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
    where exists (select 1 from priced)
),

frequencies as (
    select
        {{ notice('frequencies_assumed', 'illustrative') }},
        'paths' as estimate,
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
    'assumed', 'notes', 'passed_over', 'tables', 'tariffs', 'timing', 'frequencies', 'phillips',
]) }}
