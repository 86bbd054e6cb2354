-- One row per firm and quarter, with its accounts, inputs, utilization and productivity.
select
    {{ quarter_start('t') }} as quarter,
    costed.* exclude (t, run),
    measured.* exclude (firm_id, t)
from {{ ref('int_firm_quarters_costed') }} as costed
left join {{ ref('int_firm_quarters_measured') }} as measured using (firm_id, t)
