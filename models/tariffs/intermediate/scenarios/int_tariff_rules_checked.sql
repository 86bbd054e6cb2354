-- One row per error in a scenario's file, with the row that it is in and the message.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

settings as (select * from {{ ref('int_tariff_rules_stacked') }}),

policy as (select count(*) > 0 as has_policy from {{ ref('tariff_policy') }}),

lists as (select coalesce(list(distinct list), []) as names from {{ ref('product_lists') }}),

contents as (select coalesce(list(distinct content), []) as names from {{ ref('content_shares') }}),

programs as (
    select
        scenario,
        list(distinct program) as names,
        list(distinct lower(authority)) as authorities,
        list(distinct program) filter (rate_pct != 0) as with_rates,
        not bool_and(is_own) as has_policy
    from rules
    where mode != 'end'
    group by scenario
),

countries as (select * from {{ ref('countries') }}),

partners as (
    select distinct
        trade_year,
        country_code
    from {{ ref('trade_shares') }}
),

members_inside_the_total as (
    select
        partners.trade_year,
        countries.country_code
    from partners
    inner join countries on {{ is_in_eu('countries', 'partners.trade_year') }}
    where partners.country_code = '0003'
    except
    select * from partners
),

own_rules as (
    select
        *,
        (rate_pct, exempt_relief, mode, content, end_date) as terms
    from rules
    where is_own
),

compared as (
    select
        rules.*,
        members.country_code is not null as is_inside_eu_total,
        first(rules.source_row) over equally_specific as first_row,
        first(rules.terms) over equally_specific as first_terms
    from own_rules as rules
    left join members_inside_the_total as members using (trade_year, country_code)
    window equally_specific as (
        partition by
            rules.path, rules.scenario, rules.program, rules.country_code, rules.goods,
            rules.effective_date, rules.mode = 'end'
        order by rules.source_row
    )
),

rate_faults as (
    select
        compared.path,
        compared.source_row,
        case
            when mode not in ('add', 'floor', 'end')
                then format('"{}" is not a mode. Write add, floor or end.', mode)
            when country is null then 'country is blank. Write * for all.'
            when rate_pct is null then 'rate_pct is blank. Fill it, or remove the row.'
            when (prefix is null) = (list is null) then 'give either hts or list.'
            when country_code is null
                then format(
                    'unknown country "{}". Use * or a name from marts.countries, {}',
                    country, 'which has ISO codes and most names only with census/country.txt.'
                )
            when is_inside_eu_total
                then format(
                    '{} is a member of the EU, and the {} imports have only the EU total. {}',
                    country, trade_year, 'Write EU, or supply imports by member.'
                )
            when not (hts = '*' or regexp_full_match(prefix, '\d{1,10}'))
                then format('"{}" is not an HTS prefix. Write up to ten digits, or *.', hts)
            when regexp_full_match(hts, '\d\d?\.[1-9]')
                then format(
                    '{0} may be {0}0 without its last zero. Write {1}0, or {1}* for a prefix.',
                    hts, lpad(prefix, 3, '0')
                )
            when list is not null and not list_contains(lists.names, list)
                then format('unknown list "{}". marts.product_lists has those in policy/.', list)
            when content is not null and not list_contains(contents.names, content)
                then format('policy/ has no content shares of "{}". Supply them.', content)
            when rate_pct <= -100
                then 'the rate is -100% or less. Write it in percent, like 25.'
            when rate_pct > 10000
                then 'the rate is over 10,000%. Write it in percent, like 25.'
            when exempt_relief not between 0 and 1
                then 'exempt_relief is not a fraction from 0 to 1.'
            when {{ is_far('effective_date') }}
                then
                    'its effective_date is in {{ threshold('far_year') }} or later. '
                    || 'Mend it, or remove the row.'
            when end_date is not null and effective_date is null
                then 'it has an end_date, and the scenario has no effective_date. Add one.'
            when end_date < effective_date then 'its end_date is before its effective_date.'
            when mode = 'end' and rate_pct != 0 then 'a row that ends a program takes no rate.'
            when
                mode = 'end'
                and not list_contains(
                    list_concat(programs.names, programs.authorities, ['*']), program
                )
                then format('the scenario has no program or authority "{}" to end.', program)
            when
                mode != 'end'
                and programs.has_policy
                and not list_contains(programs.with_rates, program)
                then format(
                    'a rate of 0 is added to us_policy here, and removes nothing. {} {} {}',
                    'To remove tariffs, write a file with the headings',
                    format(
                        'based_on,program,mode,country,{} and the row us_policy,*,end,{},{}.',
                        if(list is null, 'hts', 'list'),
                        if(contains(country, ','), country_code, country), coalesce(list, hts)
                    ),
                    'A program or an authority in place of the first * ends only that.'
                )
            when (terms is distinct from first_terms)
                then format(
                    'it disagrees with row {}, which is equally specific ({}, {}). {}',
                    first_row, country, coalesce(list, hts),
                    'Keep one, or name a program for each so that they stack.'
                )
        end as cause
    from compared
    cross join lists
    cross join contents
    left join programs using (scenario)
),

scenario_faults as (
    select
        path,
        source_row,
        case
            when path != min(path) over in_scenario
                then format(
                    'scenario "{}" is also defined by: {}. Rename the file.',
                    scenario, min(path) over in_scenario
                )
            when scenario = 'collected' and exists (select 1 from {{ ref('collected_tariffs') }})
                then 'the name "collected" stands for collected duties. Rename the file.'
            when lower(based_on) != 'us_policy'
                then format('a scenario can be based only on us_policy, not "{}".', based_on)
            when coalesce(based_on, known_to::varchar) is not null and not has_policy
                then 'us_policy lacks some inputs. marts.tariffs_notices says which.'
            when base_year != min(base_year) over in_scenario
                then 'the scenario states two base years. Keep one.'
            when priced_on != min(priced_on) over in_scenario
                then 'the scenario states two days in priced_on. Keep one.'
            when not is_day_asked and {{ is_far('priced_on') }}
                then 'priced_on is in {{ threshold('far_year') }} or later. Mend it.'
        end as cause
    from settings
    cross join policy
    window in_scenario as (partition by scenario)
),

day_faults as (
    select
        settings.path,
        if(bool_or(settings.is_day_asked), 1, min(settings.source_row)) as source_row,
        format(
            'us_policy is known from {} to {}, and not on {}. {}',
            spans.first_date, spans.policy_current_to, spans.as_of,
            if(
                bool_or(settings.is_day_asked),
                'Add --project to price that day as if nothing else had changed.',
                'Mend priced_on.'
            )
        ) as cause
    from {{ ref('int_tariff_scenarios_spanned') }} as spans
    inner join settings on spans.scenario = settings.scenario and settings.priced_on is not null
    where
        spans.policy_current_to is not null and not spans.asks_to_project
        and (spans.as_of < spans.first_date or spans.as_of > spans.stops_on)
    group by settings.path, spans.first_date, spans.policy_current_to, spans.as_of
),

faults as (
    select * from day_faults
    union
    select * from scenario_faults
    where cause is not null
    union
    select * from rate_faults
    where cause is not null
    union
    select * from {{ ref('int_tariff_displacements_checked') }}
),

-- A row that cannot be read finds no trade either, which would only repeat its error.
verdicts as (
    select * from faults
    union
    select * from {{ ref('int_tariff_codes_checked') }}
    anti join faults using (path, source_row)
    union
    select * from {{ ref('int_tariff_updates_checked') }}
    anti join faults using (path, source_row)
)

select
    path,
    source_row,
    format('{}, row {}: {}', path, source_row, cause) as problem
from verdicts
