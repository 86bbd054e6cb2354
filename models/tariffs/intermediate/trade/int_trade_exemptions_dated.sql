-- One row per country, traded HTS code and set of exempt shares, with the days on which the set is
-- in force. Each set of a country's shares holds until the next begins, and the earliest also holds
-- for all earlier days. The tracker's months are pooled into one set for each year.
with

stated as (select * from {{ ref('stg_census__exempt_shares') }}),

claims as (select * from {{ ref('stg_policy__usmca_claims') }}),

lines as (select * from {{ ref('int_trade_lines_mapped') }}),

claimed as (
    select
        country_code,
        hts,
        make_date(year(month), 1, 1) as first_day,
        sum(claimed_usd) / sum(value_usd) as exempt_share
    from claims
    group by all
    having sum(value_usd) > 0
),

shares as (
    select
        country_code,
        hts,
        coalesce(first_day, {{ dawn() }}) as first_day,
        exempt_share
    from stated
    union all
    select * from claimed
    anti join stated using (country_code, first_day)
),

sets as (
    select
        country_code,
        first_day,
        if(first_day = min(first_day) over in_country, null, first_day) as in_force_from,
        lead(first_day) over in_country as next_day
    from shares
    group by country_code, first_day
    window in_country as (partition by country_code order by first_day)
),

products as (
    select distinct
        country_code,
        sets.first_day,
        lines.hts
    from lines
    inner join sets using (country_code)
),

matched as (
    {{ look_up_shares('products', 'shares', 'country_code, first_day', 'exempt_share') }}
)

select
    country_code,
    matched.hts,
    sets.in_force_from as first_day,
    sets.next_day - 1 as last_day,
    nullif(sets.first_day, {{ dawn() }}) as dated,
    matched.exempt_share
from matched
inner join sets using (country_code, first_day)
