-- One row per period that has worker-years, with its controls and whether they are fitted jointly
-- with the effects.
select distinct
    period,
    controls,
    '{{ var("labor_control_fit") }}' != 'before' as is_joint
from {{ ref('int_labor_controls_regressed') }}
where is_baseline and period != 'all years'
