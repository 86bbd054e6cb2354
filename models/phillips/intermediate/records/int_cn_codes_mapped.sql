-- One row per year of customs records and CN code, with its PRODCOM code, or null if it has
-- several. A year with no table uses the nearest one from the same revision of NACE.
with

links as (
    select * from {{ ref('stg_eurostat__cn_to_pc') }}
    where cn8 is not null and pc8 is not null
),

years as (select distinct t // 4 as year from {{ ref('stg_prodcom__customs') }}),

tables as (select distinct year as table_year from links),

nearest as (
    select *
    from years
    inner join tables
        on
            (years.year >= {{ var('phillips_nace2_year') }})
            = (tables.table_year >= {{ var('phillips_nace2_year') }})
    qualify row_number() over (partition by year order by abs(year - table_year), table_year) = 1
),

-- Codes with letters are aggregates, and are listed beside the headings that they sum.
headings as (
    select * from links
    qualify rank() over (partition by year, cn8 order by regexp_matches(pc8, '[A-Z]')) = 1
)

select
    nearest.year,
    nearest.table_year,
    headings.cn8,
    if(count(*) = 1, min(headings.pc8), null) as pc8
from nearest
inner join headings on nearest.table_year = headings.year
group by all
