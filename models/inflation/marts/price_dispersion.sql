-- One row per measure of price and summary industry that has two or more industries.
select
    prices,
    span,
    summary_code,
    y as dispersion,
    x as exposure
from {{ ref('int_exposure_regressions_stacked') }}
where outcome = 'dispersion'
order by prices, summary_code
