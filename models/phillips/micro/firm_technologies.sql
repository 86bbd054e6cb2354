-- One row per firm, year and form of production function, with TFPQ and the elasticities.
select * exclude (source) from {{ ref('int_production_years_measured') }}
