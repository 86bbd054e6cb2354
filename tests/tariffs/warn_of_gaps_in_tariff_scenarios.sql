{{ config(severity='warn') }}

-- Another test warns of the input-output tables, and the sample has an exemption on purpose.
select distinct notices.notice as problem
from {{ ref('tariffs_notices') }} as notices
cross join {{ source('meta', 'build') }} as build
where notices.is_warning and notices.estimate != 'input_output' and build.origin != 'sample'
