-- One row per detail industry, with its place in the model.
select
    industry_code,
    industry_name,
    unit,
    is_overridden,
    upstreamness,
    pce_weight,
    output_musd
from {{ ref('int_wall_industries_assigned') }}
order by unit, industry_code
