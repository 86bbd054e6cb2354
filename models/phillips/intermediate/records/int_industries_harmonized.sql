-- One row per seller, year and PRODCOM code, with its industry in NACE Rev. 2. For an earlier code,
-- Eurostat's tables give the industries that the code, or failing that its class, could become. If
-- there are several, the seller's later sales decide.
with recursive

sold as (
    select
        seller,
        t // 4 as year,
        pc8,
        sum(total_eur) as total_eur
    from {{ ref('int_products_offered') }}
    group by all
),

changes as (
    select * from {{ ref('stg_eurostat__changes') }}
    where classification = 'pc'
),

nace as (select * from {{ ref('stg_eurostat__nace') }}),

early as (
    select distinct
        year,
        pc8
    from sold
    where year < {{ var('phillips_nace2_year') }}
),

followed (year, pc8, reached, code) as (
    select
        year,
        pc8,
        year as reached,
        pc8 as code
    from early
    union distinct
    select
        followed.year,
        followed.pc8,
        followed.reached + 1 as reached,
        if(
            changes.old_code is null and followed.reached + 1 < {{ var('phillips_nace2_year') }},
            followed.code,
            changes.new_code
        ) as code
    from followed
    left join changes on followed.reached + 1 = changes.year and followed.code = changes.old_code
    where followed.reached < {{ var('phillips_nace2_year') }} and followed.code is not null
),

by_product as (
    select distinct
        year,
        pc8,
        left(code, 4) as industry
    from followed
    where reached = {{ var('phillips_nace2_year') }} and code is not null
),

candidates as (
    select * from by_product
    union all
    select
        year,
        pc8,
        nace.industry
    from early
    anti join by_product using (year, pc8)
    inner join nace on left(pc8, 4) = nace.old_industry
),

later as (
    select
        seller,
        left(pc8, 4) as industry,
        sum(total_eur) as later_eur
    from sold
    where year >= {{ var('phillips_nace2_year') }}
    group by all
)

-- A code that still has several candidates becomes an industry of its own, marked with a star.
select
    seller,
    year,
    pc8,
    case
        when count(candidates.industry) = 0 then left(pc8, 4)
        when count(*) = 1 then min(candidates.industry)
        else coalesce(
            first(candidates.industry order by later.later_eur desc, candidates.industry asc)
            filter (later.later_eur is not null),
            left(min(candidates.industry), 2) || '*' || left(pc8, 4)
        )
    end as industry
from sold
left join candidates using (year, pc8)
left join later using (seller, industry)
group by seller, year, pc8
