select
    level,
    year,
    markup,
    commodity_code,
    pce_line,
    direct,
    indirect
from {{ ref('est_import_sensitivity') }}
