with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

unmatched as (select * from {{ ref('int_tariff_rules_explained') }}),

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where is_final
)

select
    rules.scenario,
    cases.markup,
    rules.source_row,
    rules.country,
    rules.hts,
    rules.rate_pct,
    rules.effective_date,
    coalesce(min(unmatched.reason), if(count(effects.markup) = 0, 'overridden', 'applied'))
        as status,
    coalesce(sum(effects.value_usd), 0) as value_usd,
    {{ sum_effects('effects') }}
from rules
inner join cases using (scenario)
left join unmatched using (scenario, source_row)
left join effects using (scenario, markup, source_row)
group by all
order by all
