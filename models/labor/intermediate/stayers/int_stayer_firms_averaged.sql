-- One row per firm and window that passes the stayers' rules, with their mean pay and the
-- covariances of its growth. Growth is taken in years 3 to 7 of a spell, since its first and last
-- years may be partial.
with

spells as (
    select
        {% for t in range(3, 8) %}
            pay_{{ t }} - pay_{{ t - 1 }} as growth_{{ t }},
        {% endfor %}
        *
    from {{ ref('int_stayer_spells_paid') }}
),

firms as (
    select * from {{ ref('int_stayer_firms_judged') }}
    where dropped_by_rule is null
)

select
    firm_id,
    first_year,
    {% for t in range(1, 9) %}
        sum(spells.weight * pay_{{ t }}) / sum(spells.weight) as pay_{{ t }},
    {% endfor %}
    {% for p in range(3, 8) %}
        {% for q in range(p, 8) %}
            sum(spells.weight * growth_{{ p }} * growth_{{ q }}) / sum(spells.weight)
            - sum(spells.weight * growth_{{ p }}) * sum(spells.weight * growth_{{ q }})
            / sum(spells.weight) ^ 2 as growth_covariance_{{ p }}_{{ q }},
        {% endfor %}
    {% endfor %}
    count(*) as n_spells,
    sum(spells.weight) as weight
from spells
semi join firms using (firm_id, first_year)
group by firm_id, first_year
