-- One row per period, sample (connected or leave_out) and firm in it. A sample `is_refitted` if its
-- controls have slopes of their own.
with refitted as (
    select distinct
        period,
        'leave_out' as sample,
        is_refitted
    from {{ ref('int_labor_controls_fitted') }}
    where is_refitted
)

select distinct
    period,
    sample,
    members.firm_number,
    coalesce(refitted.is_refitted, false) as is_refitted
from {{ ref('est_labor_samples') }} as members
left join refitted using (period, sample)
where members.failure is null
