-- One row per period and firm of its connected or leave-out set, with the firm's number and id.
select distinct
    period,
    firm_number,
    firm_id
from {{ ref('int_labor_firms_sampled') }}
inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_number)
