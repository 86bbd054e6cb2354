-- depends_on: {{ ref('stg_sample__truth') }}
-- That is for the test of this table on the sample; no true value is read here.
select
    'labor' as subject,
    period || '_' || sample || '_' || estimator as specification,
    component as parameter,
    value as estimate,
    null::double as std_error,
    null::double as ci_low,
    null::double as ci_high,
    n_obs
from {{ ref('wage_variance') }}
order by specification, parameter
