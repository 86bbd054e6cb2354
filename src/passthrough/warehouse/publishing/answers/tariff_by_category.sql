select
    scenario,
    scenario_name,
    pce_line,
    effects.pce_category,
    pce_major_group,
    100 * pce_weight as spending_share_pct,
    direct_pct + indirect_pct as price_pct,
    direct_pp,
    indirect_pp,
    columns('^(total|change)_pp$'),  -- A mart kept from an earlier release has no change.
    judged.standing,
    judged.caveat
from marts.tariff_by_category as effects
inner join marts.pce_categories using (level, pce_line)
left join scenario_names using (scenario)
left join marts.estimates as judged
    on
        judged.subject = 'tariffs'
        and judged.specification = scenario || '_' || markup
        and judged.parameter = 'tariff_total_pp'
where markup = 'constant_dollar'
order by scenario, total_pp desc, pce_line
