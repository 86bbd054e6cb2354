-- One row per industry and depth, with its exposure to suppliers whose employment collapsed.
select * from {{ ref('int_exposures_propagated') }}
order by industry_code, depth
