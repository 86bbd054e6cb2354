-- One row per HTS code, NAICS code stated with it (if any), and NAICS code that it is given.
with

lines as (
    select * from {{ ref('int_trade_lines_classified') }}
    where set_aside_as is null
),

concordance as (select * from {{ ref('stg_census__hts_naics') }}),

products as (
    select distinct
        hts,
        naics as stated_naics
    from lines
),

-- HTS suffixes change every year, so an unlisted code follows the codes with its longest prefix.
prefixes as (
    select
        left(concordance.hts, lengths.digits) as prefix,
        concordance.naics,
        count(*) as listed_codes
    from concordance
    inner join (values (10), (8), (6), (4), (2)) as lengths (digits)
        on len(concordance.hts) >= lengths.digits
    group by all
),

product_prefixes as (
    select distinct
        hts,
        unnest([hts, left(hts, 8), left(hts, 6), left(hts, 4)]) as prefix
    from products
    where stated_naics is null
),

longest_matches as (
    select
        product_prefixes.hts,
        prefixes.naics,
        prefixes.listed_codes,
        prefixes.prefix = product_prefixes.hts as is_exact
    from product_prefixes
    inner join prefixes using (prefix)
    qualify
        len(prefixes.prefix) = max(len(prefixes.prefix)) over (partition by product_prefixes.hts)
)

select
    hts,
    stated_naics,
    stated_naics as naics,
    1 as weight,
    true as is_exact
from products
where stated_naics is not null
union all
select
    hts,
    null as stated_naics,
    naics,
    listed_codes / sum(listed_codes) over (partition by hts) as weight,
    is_exact
from longest_matches
