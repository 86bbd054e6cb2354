select
    format('{}, row {}: flow "{}" is neither export nor import.', path, min(source_row), flow)
        as problem
from {{ ref('stg_prodcom__customs') }}
where flow not in ('export', 'import')
group by path, flow

union all
select
    format(
        '{}, row {}: "{}" is not a PRODCOM code.', path, min(source_row), arg_min(pc8, source_row)
    )
        as problem
from {{ ref('stg_prodcom__production') }}
where not regexp_full_match(pc8, '\d{4}[\dA-Z]{4}(N\d)?')
group by path

union all
select
    path || ': utilization_pct is never above {{ threshold('utilization_fraction') }}. '
    || 'Write percents, as in 85.' as problem
from {{ ref('stg_prodcom__capacity_survey') }}
group by path
having max(utilization_pct) <= {{ threshold('utilization_fraction') }}

union all
select
    format('{}, rows {} and {}: firm {} has ', min(path), min(source_row), max(source_row), firm_id)
    || if(
        count(distinct first_day) > 1,
        'two dates in one period. Write quarters like 2010Q1, or set phillips_frequency.',
        'two rows for one industry and period. Keep one.'
    ) as problem
from {{ ref('int_price_panel_read') }}
group by firm_id, industry, t
having count(*) > 1

union all
select problem from {{ ref('est_panel_units') }}
where problem is not null

union all
select
    min(path) || ': it needs labor, and either output and materials, or value_added and one of '
    || 'materials and investment. To name your own headings, add rows like '
    || 'production_panel,labor,emp to columns.csv.' as problem
from {{ ref('stg_phillips__production_panel') }}
having
    count(*) > 0 and 0 in (
        count(labor) + sum(cardinality(workers)),
        count(output + materials) + count(value_added + coalesce(materials, investment))
    )
