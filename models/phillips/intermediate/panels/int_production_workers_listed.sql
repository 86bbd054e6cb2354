-- One row per firm, year and kind of labor in the user's production panel, in logs.
with given as (
    select
        sector,
        firm_id,
        year,
        unnest(map_keys(workers)) as kind,
        unnest(map_values(workers)) as amount
    from {{ ref('stg_phillips__production_panel') }}
)

select
    sector,
    firm_id,
    year,
    kind,
    {{ in_logs('production_panel', 'labor', 'amount') }} as labor
from given
