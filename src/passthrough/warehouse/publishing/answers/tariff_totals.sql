select
    scenario,
    scenario_name,
    as_of as rates_of,
    year as spending_year,
    trade_year,
    added_rate_pct,
    direct_pp,
    indirect_pp,
    -- A mart kept from an earlier release has only the first of these.
    columns('^(total_pp|based_on|rates_by|core_pp|change_pp)$'),
    with_response_musd as revenue_musd,
    judged.standing,
    judged.caveat
from marts.tariff_totals
left join scenario_names using (scenario)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = scenario || '_' || markup
        and judged.parameter = 'tariff_total_pp'
where markup = 'constant_dollar'
order by scenario
