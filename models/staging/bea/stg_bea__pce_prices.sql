select
    series_code,
    line,
    category,
    date_trunc('month', month)::date as month,
    price_index,
    pce_share
from {{ ref('raw_bea_pce_prices') }}
