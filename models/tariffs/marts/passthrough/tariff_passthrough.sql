-- One row per dated scenario, markup, grouping, type of spending and term (equation 6).
select
    scenario,
    markup,
    grouped_by,
    pce_type,
    term,
    estimate,
    std_error,
    ci_low,
    ci_high,
    n_obs,
    n_categories,
    r_squared,
    r_squared_within
from {{ ref('est_tariff_passthrough') }}
order by all
