-- One row per experiment and parameter.
select
    experiment,
    parameter,
    settings.value,
    settings.value != settings.baseline_value as is_changed,
    defaults.meaning
from {{ ref('int_wall_settings_listed') }} as settings
inner join {{ ref('wall_parameters') }} as defaults using (parameter)
order by experiment, parameter
