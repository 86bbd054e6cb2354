-- One row per period and firm that workers' moves can rank.
select
    period,
    firm as firm_id,
    log_value,
    moves_in,
    moves_out
from {{ ref('est_firm_values') }}
where failure is null
