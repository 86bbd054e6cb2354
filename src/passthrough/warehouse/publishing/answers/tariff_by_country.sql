select
    scenario,
    scenario_name,
    country_code,
    country,
    direct_pp,
    indirect_pp,
    total_pp,
    headlines.caveat
from marts.tariff_by_country as effects
left join scenario_names using (scenario)
left join marts.tariffs_headlines as headlines on effects.scenario = headlines.name
where markup = 'constant_dollar'
order by scenario, total_pp desc, country_code
