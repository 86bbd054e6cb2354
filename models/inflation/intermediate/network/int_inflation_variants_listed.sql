-- One row per variant: an elasticity rho and a weight on wages under which inflation is decomposed.
-- `by_cause` is our own. When materials get dearer, firms use more labor, which equation 26 counts
-- as a fall in productivity. `by_cause` takes that substitution out, so the price of materials
-- passes on in full.
with

estimated as (
    select 1 - max(estimate) as rho
    from {{ ref('est_labor_materials_elasticity') }}
    where specification = 'baseline'
),

chosen as (
    select
        nullif('{{ var("inflation_rho") }}', 'estimate')::double as given_rho,
        coalesce(given_rho, estimated.rho, {{ var('inflation_fallback_rho') }}) as rho,
        case
            when given_rho is not null then 'setting'
            when estimated.rho is not null then 'estimate'
            else 'fallback'
        end as rho_basis
    from estimated
),

named as (
    select
        unnest(['baseline', 'by_cause']) as variant,
        rho,
        rho_basis,
        unnest(['{{ var("inflation_weight") }}', 'labor_share'])
            as weight
    from chosen
),

grid as (
    select
        rhos.rho,
        weights.weight
    from
        unnest(
            list_distinct(
                {{ var('inflation_rho_grid') }}::double[] || (select [chosen.rho] from chosen)
            )
        )
            as rhos (rho)
    cross join unnest(['printed', 'labor_share']) as weights (weight)
)

select * from named
union all by name
select
    *,
    'grid' as rho_basis,
    'rho ' || rho || ', ' || weight as variant
from grid
