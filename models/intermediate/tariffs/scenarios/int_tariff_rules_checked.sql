with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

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
    inner join countries
        on
            partners.trade_year
            between countries.eu_first_year and coalesce(countries.eu_last_year, 9999)
    where partners.country_code = '0003'
    except
    select * from partners
),

compared as (
    select
        rules.*,
        members.country_code is not null as is_inside_eu_total,
        min(rules.path) over (partition by rules.scenario) as first_path,
        first(rules.source_row) over equally_specific as first_row,
        first(rules.rate_pct) over equally_specific != rules.rate_pct
        or (first(rules.exempt_content) over equally_specific != rules.exempt_content)
            as disagrees
    from rules
    left join members_inside_the_total as members using (trade_year, country_code)
    window equally_specific as (
        partition by
            rules.path, rules.scenario, rules.country_code, rules.prefix, rules.effective_date
        order by rules.source_row
    )
),

verdicts as (
    select
        path,
        source_row,
        case
            when path != first_path
                then format(
                    'scenario "{}" is also defined by: {}. Rename the file.', scenario, first_path
                )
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
            when not regexp_full_match(prefix, '\d{0,10}')
                then format('"{}" is not an HTS prefix. Write up to ten digits, or *.', hts)
            when rate_pct <= -100
                then 'the rate is -100% or less. Write it in percent, like 25.'
            when disagrees
                then format(
                    'it disagrees with row {}, which is equally specific ({}, {}). Keep one.',
                    first_row, country, hts
                )
        end as cause
    from compared
)

select
    path,
    source_row,
    format('{}, row {}: {}', path, source_row, cause) as problem
from verdicts
where cause is not null
