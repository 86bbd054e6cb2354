{#
    One row per NAICS code of the relation `codes` and commodity that its trade goes to, with the
    commodity's weight. Several commodities share a code in proportion to their imports.
#}
{% macro allocate_naics(codes) -%}
with

changes as (select * from {{ ref('stg_census__naics_changes') }}),

links as (select * from {{ ref('int_commodities_linked_to_naics') }}),

pools as (select * from {{ ref('pooled_naics') }}),

imports as (
    select * from {{ ref('int_commodities_imported') }}
    qualify year = max(year) over ()
),

-- BEA's codes are of NAICS 2017. A code that is only in the 2012 or 2022 edition is converted.
editions as (
    select
        if(year = 2022, new_code, old_code) as naics,
        if(year = 2022, old_code, new_code) as naics_2017
    from changes
    where year in (2017, 2022)
),

conversions as (
    select * from editions
    where naics not in (select other.naics_2017 from editions as other)
),

codes as (
    select distinct
        given.naics,
        coalesce(
            pools.pooled_naics, conversions.naics_2017, rtrim(given.naics, 'X')
        ) as digits
    from {{ codes }} as given
    left join pools using (naics)
    left join conversions using (naics)
),

-- A code that is short, ends in X or has no concordance may fit none of BEA's. It then goes to the
-- commodities with which it shares most digits, three at least.
candidates as (
    select
        codes.naics,
        links.commodity_code,
        starts_with(codes.digits, links.naics) as is_exact,
        list_max([
            n for n in [2, 3, 4, 5, 6] if left(codes.digits, n) = left(links.naics, n)
        ]) as shared_digits
    from codes
    inner join links
        on
            starts_with(codes.digits, links.naics)
            or (left(codes.digits, 3) = left(links.naics, 3) and not links.is_special)
),

nearest as (
    select distinct
        naics,
        commodity_code,
        is_exact
    from candidates
    qualify rank() over (partition by naics order by is_exact desc, shared_digits desc) = 1
)

select
    nearest.naics,
    nearest.commodity_code,
    nearest.is_exact,
    -- One dollar stands in for no imports, so that the weights always add up to one.
    coalesce(imports.imports_usd, 1)
    / sum(coalesce(imports.imports_usd, 1)) over (partition by nearest.naics) as weight
from nearest
left join imports using (commodity_code)
{%- endmacro %}
