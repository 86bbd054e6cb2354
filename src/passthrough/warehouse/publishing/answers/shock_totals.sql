select
    scenario,
    title as scenario_name,
    economy,
    year as spending_year,
    direct_pp,
    indirect_pp,
    distribution_pp,
    total_pp,
    core_pp,
    standing,
    caveat
from marts.shock_totals
where markup = 'constant_dollar' and kind = 'shock'
order by scenario
