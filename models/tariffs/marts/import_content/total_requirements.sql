-- One row per level, year and pair of commodities: a cell of the Leontief inverse.
select
    level,
    year,
    input_commodity,
    output_commodity,
    total,
    domestic
from {{ ref('est_total_requirements') }}
