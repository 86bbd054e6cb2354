-- One row per scenario and notice on its columns, programs, codes or exempt shares.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

settings as (select * from {{ ref('int_tariff_rules_stacked') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

winners as (select * from {{ ref('int_tariff_winners_chosen') }}),

codes as (select * from {{ ref('int_tariff_codes_found') }}),

shares as (select * from {{ ref('trade_shares') }}),

exemptions as (select * from {{ ref('exempt_shares') }}),

lowered as (
    select distinct
        scenario,
        source_row,
        rate_pct,
        highest_row,
        highest_rate_pct
    from winners
    -- To lower a rate of us_policy is what its updates are for.
    where is_own and mode != 'end' and rate_pct < highest_rate_pct and scenario != 'us_policy'
),

-- How much of its countries' imports each set of exempt shares spares.
sets as (
    select
        shares.trade_year,
        exemptions.first_day,
        exemptions.last_day,
        exemptions.dated,
        weighted_avg(exemptions.exempt_share, shares.value_usd) as spared
    from exemptions
    inner join shares using (country_code, hts)
    group by all
)

select distinct
    scenario,
    path,
    {{ notice('unused_columns') }},
    'these columns are not used: ' || unused_columns || '.' as notice
from settings
where unused_columns is not null

union all
select
    scenario,
    scenarios.path,
    {{ notice('overrides_higher_rate') }},
    format(
        '{} of its rows override a higher rate, first row {} ({:g}% for row {}''s {:g}%). ',
        count(distinct lowered.source_row),
        min(lowered.source_row),
        arg_min(lowered.rate_pct, (lowered.source_row, lowered.highest_row)),
        arg_min(lowered.highest_row, (lowered.source_row, lowered.highest_row)),
        arg_min(lowered.highest_rate_pct, (lowered.source_row, lowered.highest_row))
    ) || 'To stack them, give each a program. To end all of a program, set mode to end.' as notice
from lowered
inner join scenarios using (scenario)
group by scenario, scenarios.path

union all
select
    rules.scenario,
    rules.path,
    {{ notice('codes_mended') }},
    format(
        '{} of its codes have no trade in {} and look {}. Row {} has {}, which is read as {}.',
        count(distinct codes.written_code),
        rules.trade_year,
        if(codes.mended_as = 'padded', 'padded with 00', 'renumbered'),
        min(rules.source_row),
        arg_min(codes.written_code, (rules.source_row, codes.written_code, codes.code)),
        arg_min(codes.code, (rules.source_row, codes.written_code, codes.code))
    ) as notice
from rules
inner join codes using (scenario, goods)
where rules.is_own and codes.mended_as is not null
group by rules.scenario, rules.path, rules.trade_year, codes.mended_as

union all
select distinct
    scenario,
    path,
    {{ notice('floor_without_duties', 'doubtful') }},
    format('the {} imports have no duty_usd, so a floor adds its whole rate.', trade_year) as notice
from rules
where
    mode = 'floor'
    and trade_year not in (
        select shares.trade_year from shares
        where shares.base_rate_pct is not null
    )

union all
select distinct
    scenarios.scenario,
    scenarios.path,
    {{ notice('exempt_shares_dated') }},
    format(
        'the exempt shares {}, and spare {:.0f}% of the imports that they list.',
        coalesce('are of ' || year(sets.dated), 'have no date'), 100 * sets.spared
    ) as notice
from scenarios
inner join sets using (trade_year)
where
    scenarios.as_of
    between coalesce(sets.first_day, {{ dawn() }}) and coalesce(sets.last_day, {{ never() }})
    and scenarios.scenario in (
        select rules.scenario from rules
        where rules.exempt_content
    )
    and scenarios.path != 'built in'

union all
select
    scenario,
    path,
    {{ notice('policy_unchecked', 'illustrative', warns=false) }},
    format(
        'the rates of us_policy are compiled by a language model, unchecked against the Federal '
        || 'Register, and current to {}{}. Importers are taken to pay them in full.',
        compiled_to,
        if(
            updates_path is null,
            '',
            format(', with this study''s own updates to {}', policy_current_to)
        )
    ) as notice
from scenarios
where policy_current_to is not null

union all
select
    scenario,
    settings.path,
    {{ notice('updates_pending') }},
    format(
        '{} of its rows start after known_to, {}, and are not in the totals. The first is row {}.',
        count(*), scenarios.policy_current_to, min(settings.source_row)
    ) as notice
from settings
inner join scenarios using (scenario)
where scenario = 'us_policy' and settings.effective_date > scenarios.stops_on
group by scenario, settings.path, scenarios.policy_current_to

union all
select
    scenario,
    settings.path,
    {{ notice('updates_overtaken') }},
    format(
        'known_to is {}, and the built-in rates run to {}. Remove any row that they already have.',
        max(settings.known_to), scenarios.compiled_to
    ) as notice
from settings
inner join scenarios using (scenario)
group by scenario, settings.path, scenarios.compiled_to
having max(settings.known_to) < scenarios.compiled_to

union all
select
    scenario,
    path,
    {{ notice('policy_projected', 'illustrative', warns=false) }},
    format(
        'after {} it is a projection, with only the changes that were already set.',
        policy_current_to
    ) as notice
from scenarios
where policy_current_to is not null and stops_on is null
