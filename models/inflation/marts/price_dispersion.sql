select
    prices,
    span,
    summary_code,
    y as dispersion,
    x as exposure
from {{ ref('int_exposure_regressions_stacked') }}
where outcome = 'dispersion'
order by prices, summary_code
