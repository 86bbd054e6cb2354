-- Of the series that we know: prices and spending are positive and keep their unit, and the policy
-- rate is in percent.
with

series as (
    select
        *,
        value / nullif(lag(value) over (partition by series_id order by date), 0) as ratio,
        regexp_matches(
            series_id, '^(PC[EDN]|GDP$|INDPRO|OPH|EIU|CIU.*I$|CES.*03$|D.*RG3Q|[AB]6..R[CG]$)'
        )
            as is_level
    from {{ ref('stg_macro__series') }}
    where value is not null and not is_annual_average
)

select format('Series {} is {} on {}, and must be positive.', series_id, value, date) as problem
from series
where is_level and value <= 0

union all
select
    format('Series {} moves {:.3g}-fold on {}. Write it in one unit.', series_id, ratio, date)
        as problem
from series
where is_level and ratio > 0 and greatest(ratio, 1 / ratio) > {{ threshold('series_jump') }}

union all
select
    'Series FEDFUNDS is never above {{ threshold('policy_rate_fraction') }}. '
    || 'Write percents, as in 5.25.' as problem
from series
where series_id = 'FEDFUNDS'
having
    max(value) <= {{ threshold('policy_rate_fraction') }}
    and year(max(date)) - year(min(date)) > {{ threshold('policy_rate_years') }}
