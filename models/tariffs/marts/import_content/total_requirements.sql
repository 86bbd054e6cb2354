select
    level,
    year,
    input_commodity,
    output_commodity,
    total,
    domestic
from {{ ref('est_total_requirements') }}
