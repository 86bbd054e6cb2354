-- One row per level, year and industry, with its markup.
select * from {{ ref('int_industries_marked_up') }}
order by level, year, industry_code
