-- One row per HTS code that is known to exist, at two, four, six, eight or ten digits.
with

concordance as (select * from {{ ref('stg_census__hts_naics') }}),

imports as (select distinct hts from {{ ref('stg_census__imports') }}),

codes as (
    select
        hts,
        true as is_in_concordance
    from concordance
    union all
    select
        hts,
        false as is_in_concordance
    from imports
    union all
    -- Chapter 77 is reserved.
    select
        format('{:02d}', chapters.chapter) as hts,
        false as is_in_concordance
    from range(1, 100) as chapters (chapter)
    where chapters.chapter != 77
),

levels as (
    select
        unnest([left(hts, n) for n in [2, 4, 6, 8, 10]]) as hts,
        is_in_concordance
    from codes
    where regexp_full_match(codes.hts, '\d{2,10}')
)

select
    hts,
    bool_or(is_in_concordance) as is_in_concordance
from levels
where exists (select 1 from imports)
group by hts
order by hts
