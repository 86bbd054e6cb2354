select
    scenario,
    coalesce(scenario_names.scenario_name, totals.title) as scenario_name,
    economy,
    source,
    paths.month,
    paths.date,
    paths.total_pp,
    paths.core_pp,
    paths.twelve_month_pp,
    paths.core_twelve_month_pp,
    paths.standing,
    paths.caveat
from marts.shock_paths as paths
inner join marts.shock_totals as totals using (scenario, economy, source, year, markup)
inner join marts.economy_tables as tables using (economy, source, year)
left join scenario_names using (scenario)
where markup = 'constant_dollar'
qualify tables.preference = min(tables.preference) over (partition by scenario, economy)
order by scenario, economy, paths.month
