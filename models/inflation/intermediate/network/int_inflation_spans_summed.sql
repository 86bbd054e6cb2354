-- One row per span of the accounts: each year, and the surge, which is the four years after the
-- base.
with spans as (
    select
        *,
        unnest([
            year::varchar,
            if(year - {{ var('inflation_base_year') }} between 1 and 4, 'surge', null)
        ]) as span
    from {{ ref('inflation_accounts') }}
)

select
    {% for part in ['margins', 'labor', 'imports', 'remainder', 'total', 'margins_with_taxes'] %}
        sum({{ part }}_pp order by year) as {{ part }}_pp,
    {% endfor %}
    'accounts_' || if(span = 'surge', min(year) || '-' || max(year), span) as specification
from spans
where span is not null
group by span
