{% set given = var('labor_tax_periods') %}
{% set tax_periods = fromyaml(given) if given is string else given %}
{% set stated = tax_periods | reject('equalto', 'latest') | list %}

with

years as (
    select
        source,
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('int_labor_rows_counted') }}
    where dropped_by_rule is null
    group by source
),

spans as (
    select
        unnest(case
            when len({{ var('labor_periods') }}) > 0 then {{ var('labor_periods') }}::bigint[][]
            when source != 'tax' then [[first_year, last_year]]
            when
                {{ 'latest' in tax_periods }}
                and last_year > coalesce(list_max(flatten({{ stated }}::bigint[][])), 0)
                then {{ stated }}::bigint[][] || [[greatest(first_year, last_year - 7), last_year]]
            else {{ stated }}::bigint[][]
        end) as span
    from years
)

select distinct
    span[1] || '-' || span[2] as period,
    span[1] as first_year,
    span[2] as last_year
from spans
