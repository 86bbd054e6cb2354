-- One row per level, year, markup, commodity and PCE line that its import price affects.
with caveats as (
    select * from {{ ref('int_import_content_summed') }}
    where caveat is not null
)

select
    level,
    year,
    markup,
    cells.commodity_code,
    pce_line,
    cells.direct,
    cells.indirect,
    caveats.caveat
from {{ ref('est_import_sensitivity') }} as cells
left join caveats using (level, year, markup, pce_line)
