-- One row per observable and quarter of the sample.
select
    observable,
    {{ quarter_start('t') }} as quarter,
    if(observable in ('hours', 'outlays_to_gdp'), 1, 4) * raw_value as raw_value,
    if(observable in ('hours', 'outlays_to_gdp'), 1, 4) * value as demeaned_value
from {{ ref('int_constraint_observables_demeaned') }}
order by observable, quarter
