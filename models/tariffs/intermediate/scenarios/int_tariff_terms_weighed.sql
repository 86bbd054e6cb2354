-- One row per scenario, combination, terms, country, commodity and HTS chapter, with what a rate of
-- scale one on those terms does to the commodity's import price, and raises in a year.
{{ config(meta={'cached_per': 'scenario'}) }}

with

lines as (
    {{ covered_lines() }}
),

cells as (
    {{ combination_cells() }}
),

used_terms as (
    select distinct
        scenario,
        combination,
        terms,
        coverage,
        floor_pct
    from {{ ref('int_tariff_programs_stacked') }}
    where is_priced
),

combination_terms as (
    select * from used_terms
    inner join cells using (scenario, combination)
),

cell_terms as (select distinct * exclude (combination) from combination_terms),

factors as (
    select
        lines.*,
        cell_terms.terms,
        {{ rate_factor('lines.covered_share', 'cell_terms.floor_pct') }} as factor
    from lines
    inner join cell_terms using (scenario, bloc, basket, coverage)
),

weights as (
    select
        scenario,
        bloc,
        basket,
        terms,
        country_code,
        commodity_code,
        hts[:2] as chapter,
        sum(value_usd) as value_usd,
        sum(import_share * factor) as price_rise_pct,
        sum(factors.value_usd * factor) / 1e8 as static_musd
    from factors
    group by all
)

select
    scenario,
    combination_terms.combination,
    terms,
    weights.country_code,
    weights.commodity_code,
    weights.chapter,
    sum(weights.value_usd) as value_usd,
    sum(weights.price_rise_pct) as price_rise_pct,
    sum(weights.static_musd) as static_musd
from weights
inner join combination_terms using (scenario, bloc, basket, terms)
group by all
