select
    scenario,
    title as scenario_name,
    economy,
    source,
    year as spending_year,
    direct_pp,
    indirect_pp,
    distribution_pp,
    total_pp,
    core_pp,
    with_vat_pp,
    standing,
    caveat
from marts.shock_totals
inner join marts.economy_tables as tables using (economy, source, year)
where markup = 'constant_dollar' and kind = 'shock'
qualify tables.preference = min(tables.preference) over (partition by scenario, economy)
order by scenario, economy
