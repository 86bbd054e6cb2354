-- One row per scenario and notice of what its result leaves out or approximates.
with

-- What casts doubt on an update to us_policy does so on every scenario that inherits it.
rules as (
    select * from {{ ref('int_tariff_rules_parsed') }}
    where layer > 0
),

unmatched as (
    select * from {{ ref('int_tariff_rules_explained') }}
    where layer > 0
),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

trade_years as (select * from {{ ref('trade_years') }}),

readings as (select * from {{ ref('int_tariff_rules_read') }}),

-- Longer codes come first, since those are the ones that get renumbered.
listed_codes as (
    select
        scenario,
        list(hts order by len(hts) desc, hts asc) as codes
    from (
        select distinct
            scenario,
            hts
        from {{ ref('tariff_codes') }}
        where list is not null and read_as is null
    )
    group by scenario
),

exempt_countries as (
    select distinct country_code from {{ ref('exempt_shares') }}
    where exempt_share > 0
),

notices as (
    select * from {{ ref('int_tariff_policy_notices_listed') }}

    union
    select
        scenario,
        path,
        {{ notice('rows_without_trade') }},
        format(
            '{} of its rows match no trade in {}{}, the first being row {} ({}). {}{}',
            count(*), trade_year, if(reason = 'no trade', '', ' (' || reason || ')'),
            min(source_row), arg_min(country || ', ' || coalesce(list, hts), source_row),
            coalesce(
                arg_min(hts || ' would find trade as ' || nearest_code || '. ', source_row), ''
            ),
            'The breakdown by rule lists them all.'
        ) as notice
    from unmatched
    where is_own
    group by scenario, path, trade_year, reason

    union
    select
        scenario,
        path,
        {{ notice('unmapped_goods', 'doubtful') }},
        format(
            'row {} taxes imports that map to no commodity, so their effect is left out.',
            min(source_row)
        ) as notice
    from unmatched
    where reason = 'unmapped trade' and rate_pct != 0
    group by scenario, path

    union
    select
        scenario,
        path,
        {{ notice('partial_trade', 'doubtful', warns=false) }},
        format(
            'the imports of {} are only part of the nation''s, so their shares are taken of BEA''s '
            || 'imports of each commodity, which are classified and valued differently.', trade_year
        ) as notice
    from scenarios
    inner join trade_years using (trade_year)
    where trade_years.denominator = 'bea'

    union
    select
        scenario,
        path,
        {{ notice('listed_codes_without_trade') }},
        format(
            '{} codes of its lists add nothing in {}, among them {}. {}',
            len(codes), trade_year, array_to_string(codes[:5], ', '),
            'The breakdown by code, or marts.tariff_codes, has them all.'
        ) as notice
    from scenarios
    inner join listed_codes using (scenario)

    union
    select
        scenarios.scenario,
        scenarios.path,
        {{ notice('other_year') }},
        format(
            'priced on {} trade and {} input-output tables, as {} is not at hand{}.',
            scenarios.trade_year, scenarios.year, scenarios.wanted_year,
            if(
                scenarios.trade_year != wanted.trade_year, ' for all the imports that it taxes', ''
            )
        ) as notice
    from scenarios
    left join trade_years as wanted on scenarios.wanted_year = wanted.trade_year
    where scenarios.trade_year != scenarios.wanted_year or scenarios.year != scenarios.wanted_year

    union
    select
        scenarios.scenario,
        scenarios.path,
        {{ notice('year_unmapped') }},
        format(
            'the {} imports were passed over, as none maps to a commodity. {}',
            trade_years.trade_year, 'Supply imp-code.txt or hts_naics.'
        ) as notice
    from scenarios
    inner join trade_years on scenarios.trade_year < trade_years.trade_year
    where trade_years.denominator is null

    union
    select
        scenario,
        path,
        {{ notice('no_exempt_shares', 'doubtful') }},
        format(
            'exempt_content changes nothing in row {}: there are no exempt shares for it.',
            min(source_row)
        ) as notice
    from rules
    anti join exempt_countries on rules.country_code in ('*', exempt_countries.country_code)
    where rules.exempt_content
    group by scenario, path

    union
    select
        scenario,
        path,
        {{ notice('lost_zero') }},
        format(
            '{} of its codes have lost their zero. Row {} has {}, which is read as {}.',
            count(*), min(source_row), arg_min(hts, source_row), arg_min(prefix, source_row)
        ) as notice
    from readings
    where has_lost_zero and is_own
    group by scenario, path
)

-- A caveat on a scenario of ours names no file. What is said of the actual tariffs holds in every
-- build, and so is no warning.
select
    if(
        standing != 'sound' and path in ('us_policy', 'built in'),
        upper(notice[1]) || notice[2:],
        if(path = 'built in', scenario, path) || ': ' || notice
    ) as notice,
    scenario,
    code,
    standing,
    is_warning and path != 'us_policy' and (scenario, path) != ('china_301_2018', 'built in')
        as is_warning
from notices
order by all
