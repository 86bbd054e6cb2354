select
    scenario,
    coalesce(scenario_name, 'Collected duties') as scenario_name,
    decile,
    price_pct,
    income_pct,
    columns('^(household_usd|change_.*)$'),  -- A mart of an earlier release has no change.
    judged.standing,
    judged.caveat
from marts.tariff_by_decile
left join scenario_names using (scenario)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = scenario || '_' || markup
        and judged.parameter = 'tariff_total_pp'
where markup = 'constant_dollar'
order by scenario, decile
