select
    nipa_line::integer as pce_line,
    pce_mp as group_code
from {{ ref('raw_households_groups') }}
