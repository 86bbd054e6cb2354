-- One row per property that the appendix states, with whether our reconstruction has it.
with measures as (select * from {{ ref('int_wall_measures_listed') }})

select
    stated.section,
    stated.property,
    (main.value - if(stated.less is null, 0, subtracted.value))
    / if(stated.divisor is null, 1, nullif(divisors.value, 0)) as ours,
    stated.lowest,
    stated.highest,
    ours between coalesce(stated.lowest, '-inf') and coalesce(stated.highest, 'inf') as has_passed
from {{ ref('wall_properties') }} as stated
left join measures as main on stated.measure = main.measure
left join measures as subtracted on stated.less = subtracted.measure
left join measures as divisors on stated.divisor = divisors.measure
where exists (select 1 from {{ ref('wall_experiments') }})
order by stated.section, stated.property
