-- One row per group of workers (by sex, age, tenure or pay), firm and window that passes the
-- stayers' rules, with their mean growth in pay.
with

spells as (select * from {{ ref('int_stayer_spells_paid') }}),

firms as (
    select * from {{ ref('int_stayer_firms_judged') }}
    where dropped_by_rule is null
),

memberships as (
    select
        firm_id,
        first_year,
        weight,
        pay_5 - pay_4 as growth,
        pay_7 - pay_2 as long_change,
        unnest(['sex', 'age', 'tenure', 'pay']) as dimension,
        unnest([
            sex,
            age,
            tenure,
            if(pay_1 <= top_of_lower_half, 'lower half of the firm', 'upper half of the firm')
        ]) as subgroup
    from spells
    inner join firms using (firm_id, first_year)
)

select
    dimension,
    subgroup,
    firm_id,
    first_year,
    count(*) as n_spells,
    sum(memberships.weight) as weight,
    sum(memberships.weight * growth) / sum(memberships.weight) as pay_growth,
    sum(memberships.weight * long_change) / sum(memberships.weight) as pay_long_change
from memberships
group by all
