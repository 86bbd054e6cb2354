-- One row per decomposed experiment and year, with each channel's part of inflation.
{% set channels = ['wall', 'markups', 'exogenous_prices', 'real_estate', 'imports'] %}

with wide as (
    select
        experiment,
        year,
        max(inflation_pp) filter (switched_off = 'nothing') as model_pp,
        {% for channel in channels %}
            model_pp
            - max(inflation_pp) filter (switched_off = '{{ channel }}') as {{ channel }}_pp,
        {% endfor %}
        max(max_residual) as max_residual
    from {{ ref('int_wall_paths_aggregated') }}
    group by experiment, year
)

select
    * exclude (max_residual),
    model_pp - wall_pp - markups_pp - exogenous_prices_pp as rest_pp,
    max_residual
from wide
where markups_pp is not null
order by experiment, year
