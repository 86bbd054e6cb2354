-- One row: the frequency that the Phillips curve implies, if `shock_frequencies` is `phillips`.

-- A fraction f0 = 1 - theta ^ (1 / 3) of firms may reset in a month. They move only part of the
-- way, as they heed their rivals, so f = f0 (1 - omega) / (1 - f0 omega).
with estimates as (
    {% if var('shock_frequencies') == 'phillips' %}
        select
            max(estimate) filter (parameter = 'calvo_theta_per_quarter') as theta,
            max(estimate) filter (parameter = 'complementarity_omega') as omega,
            {{ worst_standing('standing') }} as standing,
            string_agg(distinct caveat, ' ' order by caveat) as caveat
        from {{ ref('phillips_estimates') }}
        where
            specification = 'baseline'
            and parameter in ('calvo_theta_per_quarter', 'complementarity_omega')
    {% else %}
        select
            null::double as theta,
            null::double as omega,
            null::varchar as standing,
            null::varchar as caveat
        where false
    {% endif %}
)

select
    theta,
    omega,
    if(
        theta >= 0 and theta < 1 and omega < 1,
        (1 - cbrt(theta)) * (1 - omega) / (1 - (1 - cbrt(theta)) * omega),
        null
    ) as frequency,
    standing,
    caveat
from estimates
where
    exists (select 1 from {{ ref('int_bea_tables_chosen') }})
    or exists (select 1 from {{ ref('stg_io__tables') }})
