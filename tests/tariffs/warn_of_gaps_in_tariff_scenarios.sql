{{ config(severity='warn') }}

-- Another test warns of the input-output tables. What is said of us_policy always holds, and the
-- sample's scenario has an exemption on purpose, so those notices are no warnings.
select notices.notice as problem
from {{ ref('tariffs_notices') }} as notices
cross join {{ source('meta', 'build') }} as build
where notices.estimate not in ('input_output', 'us_policy') and build.origin != 'sample'
