-- One row per level, year, markup and PCE line with spending, with its import content as computed.
-- `is_possible` says whether that lies from 0 to 1.
with

sensitivity as (select * from {{ ref('est_import_sensitivity') }}),

categories as (select * from {{ ref('int_pce_categories_marked_up') }}),

lines as (select * from {{ ref('int_pce_lines_matched') }}),

markups as (select * from {{ ref('int_markups_listed') }}),

summed_over_commodities as (
    select
        level,
        year,
        markup,
        pce_line,
        sum(direct order by commodity_code) as direct,
        sum(indirect order by commodity_code) as indirect
    from sensitivity
    group by all
)

select
    categories.level,
    categories.year,
    markups.markup,
    categories.pce_line,
    lines.pce_category,
    categories.pce_weight,
    coalesce(summed.direct, 0) as direct,
    coalesce(summed.indirect, 0) as indirect,
    coalesce(summed.direct + summed.indirect, 0) between -1e-9 and 1 + 1e-9 as is_possible,
    case
        when not is_possible
            then
                format(
                    'The tables give {:.0f}%, which is no share of spending. {}',
                    100 * (summed.direct + summed.indirect),
                    'BEA''s bridge nets a subsidy or sales against this line''s purchases.'
                )
        when least(summed.direct, summed.indirect) < -1e-9
            then 'One part is negative, as BEA''s bridge nets sales against purchases. Use the sum.'
    end as caveat
from categories
cross join markups
inner join lines using (level, pce_line)
left join summed_over_commodities as summed using (level, year, markup, pce_line)
order by all
