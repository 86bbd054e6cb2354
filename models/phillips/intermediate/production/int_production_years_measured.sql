-- One row per selected firm, year and fitted form, with TFPQ and the output elasticities.
with

years as (
    select * from {{ ref('int_production_years_selected') }}
    where has_gross_output
),

terms as (
    select * from {{ ref('est_production_functions') }}
    where failure is null
)

select
    source,
    firm_id,
    year,
    sector,
    form,
    any_value(output) - {{ production_function() }} as tfpq,
    {{ production_function('labor') }} as labor_elasticity,
    {{ production_function('materials') }} as materials_elasticity,
    {{ production_function('capital') }} as capital_elasticity
from years
inner join terms using (sector)
group by source, firm_id, year, sector, form
