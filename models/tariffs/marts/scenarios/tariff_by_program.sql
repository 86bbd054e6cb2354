-- One row per scenario, markup and program, on the day of its totals.
with

cases as (select * from {{ ref('int_tariff_cases_listed') }}),

programs as (select * from {{ ref('int_tariff_programs_listed') }}),

effects as (
    select * from {{ ref('int_tariff_shocks_priced') }}
    where split = 'row'
)

select
    scenario,
    markup,
    program,
    programs.authority,
    100 * coalesce(sum(effects.static_musd), 0) / min(cases.imports_musd) as added_rate_pct,
    coalesce(sum(effects.static_musd), 0) as static_musd,
    {{ sum_effects('effects') }},
    {{ sum_change('effects', 'cases') }}
from cases
inner join programs using (scenario)
left join effects using (scenario, markup, program)
group by all
order by all
