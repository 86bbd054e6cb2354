-- One row per scenario, country, basket, spell and program, with its rate once programs have
-- displaced each other. A program covers a basket if the row that applies has a positive rate. It
-- may then displace another program, either wholly or on the share of value that it taxes. That
-- share is one, unless the row names a content such as steel.
with

winners as (select * from {{ ref('int_tariff_winners_chosen') }}),

displacements as (
    select * from {{ ref('int_tariff_displacements_listed') }}
    where displacement != 'none'
),

displaced as (
    select
        scenario,
        covering.country_code,
        covering.basket,
        covering.first_day,
        displacements.program,
        bool_or(displacements.displacement = 'whole' or covering.content is null) as is_displaced,
        string_agg(distinct covering.content, '+' order by covering.content) as taxed_contents
    from winners as covering
    inner join displacements using (scenario)
    where covering.program = displacements.displaced_by and covering.rate_pct > 0
    group by all
)

select
    winners.* exclude (rate_pct, is_own, highest_rate_pct, highest_row),
    coalesce(displaced.is_displaced, false) as is_displaced,
    if(displaced.is_displaced, 0, winners.rate_pct) as rate_pct,
    if(displaced.is_displaced, null, displaced.taxed_contents) as taxed_contents
from winners
left join displaced using (scenario, country_code, basket, first_day, program)
