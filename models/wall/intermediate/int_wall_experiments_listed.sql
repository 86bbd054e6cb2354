-- One row per experiment, with the settings that shape its data.
select
    experiment,
    {% for name in ['no_covid', 'no_unevenness', 'mends_breaks', 'common_trend'] %}
        max(value) filter (parameter = '{{ name }}') != 0 as {{ name }},
    {% endfor %}
    max(value) filter (parameter = 'chains_by_destination') != 0 as by_destination,
    max(value) filter (parameter = 'retail_markup_scale') as retail_markup_scale,
    max(last_year) as last_year
from {{ ref('int_wall_settings_listed') }}
group by experiment
