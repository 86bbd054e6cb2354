-- One row per year, NAICS code, measure of QCEW, code of 2017 that it is linked to, and BEA
-- industry (null if none) that takes a part of it. A code that no concordance lists is kept as it
-- is. It goes to the BEA industry that shares its longest prefix. If several do, as in
-- construction, it is split by their compensation.
with

measures as (select * from {{ ref('int_qcew_measures_stacked') }}),

weights as (select * from {{ ref('est_naics_weights') }}),

industries as (select * from {{ ref('int_industries_listed') }}),

prefixes as (
    select
        detail_code as industry_code,
        unnest(naics_codes) as prefix
    from {{ ref('stg_bea__concordance') }}
),

bridged as (
    select
        measures.*,
        coalesce(weights.target_code, measures.naics) as naics_2017,
        coalesce(weights.weight, 1) as bridge_weight
    from measures
    left join weights
        on
            measures.revision = weights.revision
            and measures.measure = weights.measure
            and measures.naics = weights.source_code
),

matches as (
    select
        codes.naics_2017,
        industry_code,
        greatest(industries.compensation_musd, 1e-6) as compensation_musd
    from (select distinct naics_2017 from bridged) as codes
    inner join prefixes on starts_with(codes.naics_2017, prefixes.prefix)
    inner join industries using (industry_code)
    qualify rank() over (partition by codes.naics_2017 order by len(prefixes.prefix) desc) = 1
),

shares as (
    select
        naics_2017,
        industry_code,
        compensation_musd / sum(compensation_musd) over (partition by naics_2017) as share
    from matches
)

select
    bridged.year,
    bridged.revision,
    bridged.naics,
    bridged.measure,
    shares.industry_code,
    bridged.bridge_weight,
    shares.share < 1 as is_shared,
    bridged.amount * bridged.bridge_weight * coalesce(shares.share, 1) as amount
from bridged
left join shares using (naics_2017)
