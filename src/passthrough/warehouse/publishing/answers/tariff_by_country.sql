select
    scenario,
    scenario_name,
    country_code,
    country,
    direct_pp,
    indirect_pp,
    columns('^(total|change)_pp$'),  -- A mart kept from an earlier release has no change.
    judged.standing,
    judged.caveat
from marts.tariff_by_country
left join scenario_names using (scenario)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = scenario || '_' || markup
        and judged.parameter = 'tariff_total_pp'
where markup = 'constant_dollar'
order by scenario, total_pp desc, country_code
