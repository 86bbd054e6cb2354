-- One row per level and year, saying whether its tables are published, interpolated or absent.
select
    level,
    year,
    coalesce(tables_basis, 'absent') as tables_basis,
    coalesce(bridge_basis, 'absent') as bridge_basis
from {{ ref('int_io_years_classified') }}
order by level, year
