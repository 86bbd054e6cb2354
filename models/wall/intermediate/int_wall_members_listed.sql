-- One row per industry and way of forming chains, by product or by destination, with its unit.
select
    industries.* exclude (unit),
    unnest([false, true]) as by_destination,
    unnest([industries.unit, coalesce(traced.unit, industries.unit)]) as unit
from {{ ref('int_wall_industries_assigned') }} as industries
left join {{ ref('int_wall_chains_traced') }} as traced using (industry_code)
