-- One row per period in which effects are estimated. Periods may overlap.
{% set years = var('labor_rolling_years') %}

with

years as (
    select
        source,
        min(year) as first_year,
        max(year) as last_year
    from {{ ref('int_labor_years_and_ages_counted') }}
    where dropped_by_rule is null
    group by source
),

given as (
    select unnest('{{ var("labor_tax_periods") | replace("'", "") }}'::varchar[]) as period
),

tax_periods as (
    select
        coalesce(list(try_cast(period as bigint[])) filter (period != 'latest'), []) as stated,
        count_if(period = 'latest') > 0 as has_latest
    from given
),

spans as (
    select
        unnest(case
            when {{ years }} > 0
                then list_transform(
                    range(first_year, greatest(last_year - {{ years }} + 2, first_year + 1)),
                    lambda year: [year, least(year + {{ years }} - 1, last_year)]
                )
            when len({{ var('labor_periods') }}) > 0 then {{ var('labor_periods') }}::bigint[][]
            when source != 'tax' then [[first_year, last_year]]
            when has_latest and last_year > coalesce(list_max(flatten(stated)), 0)
                then stated || [[greatest(first_year, last_year - 7), last_year]]
            else stated
        end) as span
    from years
    cross join tax_periods
)

select distinct
    span[1] || '-' || span[2] as period,
    span[1] as first_year,
    span[2] as last_year
from spans
