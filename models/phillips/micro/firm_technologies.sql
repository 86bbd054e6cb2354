select * exclude (source) from {{ ref('int_production_years_measured') }}
