select * from {{ ref('int_industries_marked_up') }}
order by level, year, industry_code
