-- Stayers' mean pay and the covariances of its growth, for each firm and window. Growth is taken in
-- years 3 to 7 of a spell, since its first and last years may be partial.
with

spells as (select * from {{ ref('int_stayer_spells_paid') }}),

firms as (
    select * from {{ ref('int_stayer_firms_judged') }}
    where dropped_by_rule is null
)

select
    firm_id,
    first_year,
    {% for t in range(1, 9) %}
        avg(pay_{{ t }}) as pay_{{ t }},
    {% endfor %}
    {% for p in range(3, 8) %}
        {% for q in range(p, 8) %}
            covar_pop(
                spells.pay_{{ p }} - spells.pay_{{ p - 1 }},
                spells.pay_{{ q }} - spells.pay_{{ q - 1 }}
            ) as growth_covariance_{{ p }}_{{ q }},
        {% endfor %}
    {% endfor %}
    count(*) as n_spells
from spells
semi join firms using (firm_id, first_year)
group by firm_id, first_year
