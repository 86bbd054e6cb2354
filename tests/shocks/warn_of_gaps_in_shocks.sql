{{ config(severity='warn') }}

-- The sample lacks some sectors of the built-in shocks on purpose.
select notices.notice as problem
from {{ ref('shocks_notices') }} as notices
cross join {{ source('meta', 'build') }} as build
where notices.is_warning and build.origin != 'sample'
