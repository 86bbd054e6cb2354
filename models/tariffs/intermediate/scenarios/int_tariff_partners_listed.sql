-- One row per partial year of trade and partner in it, with the goods that the year has. It has all
-- goods on two conditions. The partner's codes start with every digit that HTS codes do, since
-- Census divides its files by that digit. And its headings make up nearly all of that partner's
-- imports in the years that cover the nation.
with

partial_years as (
    select * from {{ ref('trade_years') }}
    where denominator = 'bea'
),

headings as (
    select
        trade_year,
        country_code,
        hts[:4] as heading,
        denominator = 'trade' as is_whole_year,
        max(len(hts)) as digits,
        sum(value_usd) as value_usd
    from {{ ref('trade_shares') }}
    where exists (select 1 from partial_years)
    group by all
),

whole as (
    select
        country_code,
        heading,
        sum(value_usd) / sum(sum(value_usd)) over (partition by country_code) as share
    from headings
    where is_whole_year
    group by country_code, heading
),

known as (
    select hts from {{ ref('hts_codes') }}
    where is_in_concordance
    union
    select heading as hts from whole
),

partners as (
    select
        trade_year,
        country_code,
        list(distinct heading[:2]) as chapters,
        list(distinct heading) as headings,
        max(digits) as digits,
        count(distinct heading[1]) as first_digits
    from headings
    where not is_whole_year
    group by trade_year, country_code
),

compared as (
    select
        partners.trade_year,
        country_code,
        sum(
            whole.share * (
                list_has_any(partners.headings, [whole.heading, whole.heading[:2]])
                or list_contains(partners.chapters, whole.heading)
            )::integer
        ) as share
    from partners
    inner join whole using (country_code)
    group by all
)

select
    trade_year,
    country_code,
    partners.chapters,
    partners.digits,
    partners.first_digits >= (select coalesce(nullif(count(distinct hts[1]), 0), 10) from known)
    and coalesce(compared.share >= {{ var('min_world_coverage') }} - 1e-9, true) as has_all_goods
from partners
left join compared using (trade_year, country_code)
