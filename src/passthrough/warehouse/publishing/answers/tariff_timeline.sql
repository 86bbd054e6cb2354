select
    scenario,
    scenario_name,
    first_day,
    last_day,
    added_rate_pct,
    total_pp,
    headlines.caveat
from marts.tariff_timeline as effects
left join scenario_names using (scenario)
left join marts.tariffs_headlines as headlines on effects.scenario = headlines.name
where markup = 'constant_dollar'
order by scenario, first_day
