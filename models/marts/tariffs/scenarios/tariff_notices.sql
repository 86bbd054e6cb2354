with

rules as (
    select * from {{ ref('int_tariff_rules_parsed') }}
    where is_own
),

unmatched as (
    select * from {{ ref('int_tariff_rules_explained') }}
    where is_own
),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

trade_years as (select * from {{ ref('trade_years') }}),

shares as (select * from {{ ref('trade_shares') }}),

chapters as (select distinct left(hts, 2) as chapter from shares),

exempt_countries as (
    select distinct country_code from {{ ref('exempt_shares') }}
    where exempt_share > 0
),

notices as (
    select * from {{ ref('int_tariff_policy_notices_listed') }}

    union
    select
        path,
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
    group by path, trade_year, reason

    union
    select
        path,
        format(
            'priced on {} trade and {} input-output tables, as {} is not at hand.',
            trade_year, year, wanted_year
        ) as notice
    from scenarios
    where trade_year != wanted_year or year != wanted_year

    union
    select
        rules.path,
        format(
            '* reaches only the countries in the {} trade data, which are {:.0f}% of imports.',
            trade_years.trade_year, 100 * trade_years.world_coverage
        ) as notice
    from rules
    inner join trade_years using (trade_year)
    where rules.country_code = '*' and trade_years.denominator = 'bea'

    union
    select
        scenarios.path,
        format(
            'the {} imports were passed over, as none maps to a commodity. {}',
            trade_years.trade_year, 'Supply imp-code.txt or hts_naics.'
        ) as notice
    from scenarios
    inner join trade_years on scenarios.trade_year < trade_years.trade_year
    where trade_years.denominator is null

    union
    select
        path,
        format(
            'exempt_content changes nothing in row {}: there are no exempt shares for it.',
            min(source_row)
        ) as notice
    from rules
    anti join exempt_countries on rules.country_code in ('*', exempt_countries.country_code)
    where rules.exempt_content
    group by path

    -- Two slips of spreadsheets: 25% is stored as 0.25, and chapter 08 as the number 8.
    union
    select
        path,
        'every rate is below 1%. Rates are in percent: write 25 for a quarter.' as notice
    from rules
    group by path, scenario
    having max(abs(rate_pct)) between 1e-12 and 1 - 1e-12

    union
    select
        path,
        format(
            'row {} is read as the codes that start with {}. If it has lost a zero, write 0{}.',
            min(source_row), arg_min(prefix, source_row), arg_min(prefix, source_row)
        ) as notice
    from rules
    semi join chapters on chapters.chapter = '0' || left(rules.prefix, 1)
    where len(prefix) % 2 = 1 and not contains(hts, '.')
    group by path
)

select path || ': ' || notice as notice from notices
order by all
