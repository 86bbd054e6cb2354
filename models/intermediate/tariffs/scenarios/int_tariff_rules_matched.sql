-- depends_on: {{ ref('int_tariff_rules_checked') }}
-- That is so that nothing is priced while a rule is in error.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

shares as (select * from {{ ref('trade_shares') }}),

countries as (select * from {{ ref('countries') }}),

-- A country is reached by its own name, by the EU's while it is a member, and by *.
reach as (
    select
        rules.*,
        countries.country_code as reached_country,
        2 as country_rank
    from rules
    inner join countries on rules.country_code = countries.country_code
    union all
    select
        rules.*,
        countries.country_code as reached_country,
        (rules.country_code = '0003')::integer as country_rank
    from rules
    cross join countries
    where
        rules.country_code = '*'
        or (
            rules.country_code = '0003'
            and rules.trade_year
            between countries.eu_first_year and coalesce(countries.eu_last_year, 9999)
        )
),

lengths as (
    select distinct
        trade_year,
        len(prefix) as digits
    from rules
),

line_prefixes as (
    select
        shares.*,
        left(shares.hts, lengths.digits) as prefix
    from shares
    inner join lengths using (trade_year)
    where len(shares.hts) >= lengths.digits
)

select
    reach.scenario,
    reach.source_row,
    reach.effective_date,
    len(reach.prefix) * 3 + reach.country_rank as specificity,
    lines.country_code,
    lines.hts,
    lines.commodity_code,
    lines.value_usd,
    lines.import_share * reach.rate_pct
    * if(reach.exempt_content, 1 - lines.exempt_share, 1) as price_rise_pct
from reach
inner join line_prefixes as lines
    on
        reach.trade_year = lines.trade_year
        and reach.reached_country = lines.country_code
        and reach.prefix = lines.prefix
