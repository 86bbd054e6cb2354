select
    * exclude (quarter, z),
    quarter as first_day,
    z as instruments
from {{ ref('raw_phillips_price_panel') }}
