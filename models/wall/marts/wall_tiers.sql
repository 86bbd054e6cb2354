-- One row per detail industry, with its place in the model.
select
    industry_code,
    industries.industry_name,
    industries.unit,
    industries.is_overridden,
    industries.upstreamness,
    industries.pce_weight,
    industries.output_musd,
    coalesce(traced.unit, industries.unit) as unit_by_destination
from {{ ref('int_wall_industries_assigned') }} as industries
left join {{ ref('int_wall_chains_traced') }} as traced using (industry_code)
order by industries.unit, industry_code
