-- One row per markup, country, HTS section and run of days, with its part of us_policy's effect.
{{ config(meta={'cached_per': 'scenario'}) }}

with

policy as (select * from {{ ref('int_policy_dated') }}),

rates as (select * from {{ ref('int_tariff_programs_stacked') }}),

weights as (select * from {{ ref('int_tariff_terms_weighed') }}),

sections as (select * from {{ ref('hts_sections') }}),

chapters as (
    select distinct
        weights.chapter,
        sections.section::integer as section
    from (select distinct chapter from weights) as weights
    inner join sections on {{ in_section('weights.chapter', 'sections') }}
),

shocks as (
    select
        policy.*,
        weights.country_code,
        weights.commodity_code,
        chapters.section,
        rates.first_day,
        least(rates.next_day - 1, policy.stops_on) as last_day,
        rates.scale * weights.price_rise_pct as price_rise_pct
    from rates
    inner join policy using (scenario)
    inner join weights using (scenario, combination, terms)
    inner join chapters using (chapter)
    where rates.scale * weights.price_rise_pct != 0 and rates.first_day <= policy.stops_on
)

{{ price_imports('shocks', ['scenario', 'country_code', 'section', 'first_day', 'last_day']) }}
