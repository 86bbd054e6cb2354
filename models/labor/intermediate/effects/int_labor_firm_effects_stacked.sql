-- One row per period, sample and firm, with its AKM effect: from the joint fit if the sample has
-- one, or else from the fit on pools.
select
    period,
    sample,
    firm_id,
    effect as firm_effect
from {{ ref('est_labor_effects') }}
inner join {{ ref('int_labor_firms_numbered') }} using (period, firm_number)

union all
select
    joint.period,
    joint.sample,
    firms.firm_id,
    joint.value as firm_effect
from {{ ref('est_labor_joint') }} as joint
inner join {{ ref('int_labor_firm_ids_numbered') }} as firms on joint.number = firms.firm_number
where joint.kind = 'firm'
