-- One row per dated scenario, markup and day on which it starts or a rate changes.
select
    scenario,
    markup,
    first_day,
    coalesce(
        lead(first_day) over (partition by scenario, markup order by first_day) - 1, min(stops_on)
    ) as last_day,
    sum(added_rate_pct order by program) as added_rate_pct,
    sum(direct_pp order by program) as direct_pp,
    sum(indirect_pp order by program) as indirect_pp,
    sum(total_pp order by program) as total_pp,
    sum(change_pp order by program) as change_pp
from {{ ref('tariff_timeline_by_program') }}
inner join {{ ref('int_tariff_scenarios_dated') }} using (scenario)
group by scenario, markup, first_day
order by scenario, markup, first_day
