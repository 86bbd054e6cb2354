-- One row per eight-digit HTS code of 2017's imports that was on list 1, 2 or 3 of the Section 301
-- tariffs on China. The tracker gives those lists, and list 4, in the codes of 2022 and later. No
-- concordance at hand reaches back to 2017, so a code that has since been retired goes on the list
-- of most of the new codes that share most digits with it, at least four.
with

-- The tracker repeats many codes on later lists, and the first is the one that taxed them.
listed as (
    select
        hts,
        min(list[1]) as list
    from {{ ref('stg_policy__product_lists') }}
    where tracker_file = 's301_product_lists' and regexp_matches(list, '^[1-4]')
    group by hts
),

whole_years as (
    select trade_year from {{ ref('trade_years') }}
    where denominator = 'trade'
),

trade as (
    {% for name in ['trade_shares', 'trade_unmapped'] %}
        select distinct
            trade_year,
            hts[:8] as hts
        from {{ ref(name) }}
        where len(hts) >= 8
        {{ 'union' if loop.first }}
    {% endfor %}
),

codes_then as (
    select hts from trade
    where trade_year = 2017
),

codes_now as (
    select distinct hts from trade
    semi join whole_years using (trade_year)
    where trade_year >= 2022
),

early as (
    select * from listed
    semi join codes_then using (hts)
    where list != '4'
),

retired as (
    select hts from codes_then
    anti join codes_now using (hts)
    anti join early using (hts)
),

successors as (
    select * from listed
    semi join codes_now using (hts)
    anti join codes_then using (hts)
),

inferred as (
    select
        retired.hts,
        successors.list
    from retired
    inner join successors on retired.hts[:4] = successors.hts[:4]
    inner join range(4, 7) as shared (digits)
        on left(retired.hts, shared.digits) = left(successors.hts, shared.digits)
    group by retired.hts, successors.list, shared.digits
    qualify row_number() over (
        partition by retired.hts order by shared.digits desc, count(*) desc, successors.list desc
    ) = 1
),

stacked as (
    select * from early
    union all
    select * from inferred
)

select
    'china_2018_list_' || list as list,
    hts
from stacked
where stacked.list != '4' and exists (select 1 from codes_now)
