select
    upper(series_id) as series_id,
    date,
    is_annual_average,
    value
from {{ ref('raw_macro_series') }}
