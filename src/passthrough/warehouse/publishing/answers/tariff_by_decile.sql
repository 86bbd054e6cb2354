select
    scenario,
    coalesce(scenario_name, 'Collected duties') as scenario_name,
    decile,
    price_pct,
    income_pct,
    household_usd,
    headlines.caveat
from marts.tariff_by_decile as effects
left join scenario_names using (scenario)
left join marts.tariffs_headlines as headlines on effects.scenario = headlines.name
where markup = 'constant_dollar'
order by scenario, decile
