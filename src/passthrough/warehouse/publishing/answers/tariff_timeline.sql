select
    scenario,
    scenario_name,
    first_day,
    last_day,
    added_rate_pct,
    total_pp,
    judged.standing,
    judged.caveat
from marts.tariff_timeline as effects
left join scenario_names using (scenario)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = scenario || '_' || markup
        and judged.parameter = 'tariff_total_pp'
where markup = 'constant_dollar'
order by scenario, first_day
