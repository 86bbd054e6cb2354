select
    scenario,
    scenario_name,
    first_day,
    last_day,
    added_rate_pct,
    columns('^(total|change)_pp$'),  -- A mart kept from an earlier release has no change.
    judged.standing,
    judged.caveat
from marts.tariff_timeline
left join scenario_names using (scenario)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = scenario || '_' || markup
        and judged.parameter = 'tariff_total_pp'
where markup = 'constant_dollar'
order by scenario, first_day
