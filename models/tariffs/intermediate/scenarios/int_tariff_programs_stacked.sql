-- One row per scenario, combination and spell, with its program's rate once programs have displaced
-- each other. A program covers imports if the row that applies has a positive rate. It may then
-- displace another program, either wholly or on the share of value that it taxes. That share is
-- one, unless the row names a content such as steel.
{{ config(meta={'cached_per': 'scenario'}) }}

with

winners as (select * from {{ ref('int_tariff_winners_chosen') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

share_sets as (
    select distinct coalesce(first_day, {{ dawn() }}) as first_day
    from {{ ref('exempt_shares') }}
),

displaced as (
    select
        covering.scenario,
        covering.combination,
        covering.first_day,
        bool_or(displacements.displacement = 'whole' or covering.content is null) as is_displaced,
        string_agg(distinct covering.content, '+' order by covering.content) as taxed_contents
    from winners as covering
    inner join {{ ref('int_tariff_displacements_listed') }} as displacements
        on
            covering.scenario = displacements.scenario
            and covering.priced_program = displacements.program
            and covering.program = displacements.displaced_by
    where covering.rate_pct > 0 and displacements.displacement != 'none'
    group by all
),

stacked as (
    select
        winners.* exclude (priced_program, rate_pct, is_own, highest_rate_pct, highest_row),
        coalesce(displaced.is_displaced, false) as is_displaced,
        if(displaced.is_displaced, 0, winners.rate_pct) as rate_pct,
        if(displaced.is_displaced, null, displaced.taxed_contents) as taxed_contents
    from winners
    left join displaced using (scenario, combination, first_day)
    where winners.program = winners.priced_program
)

-- A line of trade pays `scale` times a factor, which depends only on the line and the rate's
-- `terms`. So rates that differ only in size share their work. The terms are the `coverage`, which
-- says what share of a line's value is taxed, and for a floor its level. Rates of zero are priced
-- only for the day of the totals, where they show what is exempt.
select
    stacked.*,
    if(stacked.mode = 'floor', 1, stacked.rate_pct) as scale,
    if(stacked.mode = 'floor', stacked.rate_pct, null) as floor_pct,
    if(stacked.exempt_relief > 0, share_sets.first_day, null) as exempt_from,
    dense_rank() over (
        partition by stacked.scenario
        order by stacked.exempt_relief, exempt_from, stacked.content, stacked.taxed_contents
    ) as coverage,
    dense_rank() over (
        partition by stacked.scenario
        order by
            stacked.exempt_relief, exempt_from, stacked.content, stacked.taxed_contents, floor_pct
    ) as terms,
    stacked.rate_pct != 0 or {{ in_force('stacked', 'scenarios.as_of') }} as is_priced
from stacked
inner join scenarios using (scenario)
asof left join share_sets on stacked.first_day >= share_sets.first_day
