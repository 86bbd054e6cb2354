select * from {{ ref('int_exposures_propagated') }}
order by industry_code, depth
