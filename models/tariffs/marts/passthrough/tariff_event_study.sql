-- One row per dated scenario, markup, grouping, channel and month (equation 7).
select
    scenario,
    markup,
    grouped_by,
    channel,
    month,
    is_base,
    estimate,
    std_error,
    ci_low,
    ci_high,
    n_obs
from {{ ref('est_tariff_event_study') }}
order by all
