-- depends_on: {{ ref('stg_sample__truth') }}
-- That is for the test of this table on the sample; no true value is read here.
with

totals as (select * from {{ ref('import_content_totals') }}),

latest_year as (
    select * from totals
    qualify year = max(year) over (partition by level)
)

select
    'tariffs' as subject,
    if(
        level = 'summary' and markup = 'constant_dollar', 'baseline', level || '_' || markup
    ) as specification,
    unnest([
        'import_content_direct_pct', 'import_content_indirect_pct', 'import_content_total_pct'
    ]) as parameter,
    unnest([direct_pct, indirect_pct, total_pct]) as estimate,
    null::double as std_error,
    null::double as ci_low,
    null::double as ci_high,
    null::bigint as n_obs
from latest_year
order by specification, parameter
