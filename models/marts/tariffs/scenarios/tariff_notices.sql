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
            '{} codes of its lists add nothing in {}, among them {}. {}',
            len(codes), trade_year, array_to_string(codes[:5], ', '),
            'The breakdown by code, or marts.tariff_codes, has them all.'
        ) as notice
    from scenarios
    inner join listed_codes using (scenario)

    union
    select
        scenarios.path,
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

    union
    select
        path,
        format(
            '{} of its codes have lost their zero. Row {} has {}, which is read as {}.',
            count(*), min(source_row), arg_min(hts, source_row), arg_min(prefix, source_row)
        ) as notice
    from readings
    where has_lost_zero
    group by path
)

select path || ': ' || notice as notice from notices
order by all
