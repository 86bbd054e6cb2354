-- One row per scenario, combination, terms, country, commodity and HTS chapter, with what a rate of
-- scale one on those terms does to the commodity's import price, and raises in a year.
{{ config(meta={'cached_per': 'scenario'}) }}

with

{{ scenario_factors() }},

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
    cell_terms.combination,
    terms,
    weights.country_code,
    weights.commodity_code,
    weights.chapter,
    sum(weights.value_usd) as value_usd,
    sum(weights.price_rise_pct) as price_rise_pct,
    sum(weights.static_musd) as static_musd
from weights
inner join cell_terms using (scenario, bloc, basket, terms)
group by all
