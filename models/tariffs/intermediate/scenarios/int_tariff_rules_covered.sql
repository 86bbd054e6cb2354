-- One row per scenario row with a rate other than zero and partial year of trade, with whether that
-- year has the row's country and goods. No partial year has all countries (*).
with

rules as (
    select * from {{ ref('int_tariff_rules_read') }}
    where rate_pct != 0
),

years as (
    select * from {{ ref('trade_years') }}
    where denominator = 'bea'
),

partners as (select * from {{ ref('int_tariff_partners_listed') }}),

countries as (select * from {{ ref('countries') }}),

lists as (select * from {{ ref('product_lists') }}),

-- The EU is its total where the year has one, and otherwise each of its members.
targets as (
    select distinct
        rules.scenario,
        rules.source_row,
        years.trade_year,
        coalesce(members.country_code, rules.country_code) as country_code,
        coalesce(lists.hts, rules.prefix)[:2] as chapter,
        len(regexp_replace(coalesce(lists.hts, rules.prefix), '(00)+$', '')) as digits
    from rules
    cross join years
    left join lists on rules.list = lists.list and rules.country_code != '*'
    left join partners as totals
        on years.trade_year = totals.trade_year and totals.country_code = '0003'
    left join countries as members
        on
            rules.country_code = '0003'
            and totals.country_code is null
            and {{ is_in_eu('members', 'years.trade_year') }}
)

select
    targets.scenario,
    targets.source_row,
    trade_year,
    bool_and(partners.country_code is not null) as has_country,
    bool_and(coalesce(
        partners.has_all_goods or list_contains(partners.chapters, targets.chapter), false
    )) as has_goods,
    bool_and(coalesce(partners.has_all_goods and targets.digits <= partners.digits, false))
        as is_as_good_as_whole
from targets
left join partners using (trade_year, country_code)
group by all
