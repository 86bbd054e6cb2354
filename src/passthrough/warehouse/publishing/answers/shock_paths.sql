select
    scenario,
    coalesce(scenario_names.scenario_name, totals.title) as scenario_name,
    economy,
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
left join scenario_names using (scenario)
where markup = 'constant_dollar'
order by scenario, paths.month
