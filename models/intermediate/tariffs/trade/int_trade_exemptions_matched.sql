with

lines as (select * from {{ ref('int_trade_lines_mapped') }}),

exemptions as (select * from {{ ref('stg_census__exempt_shares') }}),

-- Duties are set at eight digits, so a line that is not listed takes after its statistical
-- siblings. It takes after a shorter code only if that code is itself listed.
prefixes as (
    select
        country_code,
        hts as prefix,
        exempt_share
    from exemptions
    union all
    select
        country_code,
        left(hts, 8) as prefix,
        exempt_share
    from exemptions
    where len(hts) > 8
),

shares as (
    select
        country_code,
        prefix,
        avg(exempt_share) as exempt_share
    from prefixes
    group by all
),

line_prefixes as (
    select distinct
        country_code,
        hts,
        unnest([hts, left(hts, 8), left(hts, 6), left(hts, 4), left(hts, 2), '*']) as prefix
    from lines
    semi join exemptions using (country_code)
)

select
    line_prefixes.country_code,
    line_prefixes.hts,
    arg_max(shares.exempt_share, len(shares.prefix)) as exempt_share
from line_prefixes
inner join shares using (country_code, prefix)
group by all
