-- One row per level and PCE line, with its latest name, its headings, and the summary line that
-- holds it.
with

bridge as (select * from {{ ref('stg_bea__pce_bridge') }}),

renamings as (
    select
        {{ category_key('old_name') }} as old_key,
        {{ category_key('new_name') }} as new_key
    from {{ ref('pce_category_renamings') }}
),

lines as (
    select
        level,
        pce_line,
        arg_max(pce_category, year) as pce_category,
        arg_max(list_append(coalesce(pce_parents, []), pce_category), year) as outline,
        arg_max(path, year) as path
    from bridge
    group by level, pce_line
),

-- NIPA tables 2.4.5 and 2.4.5U number their lines differently, so we match the levels by name.
summary_names as (
    select distinct
        pce_line as summary_line,
        {{ category_key('pce_category') }} as name_key
    from bridge
    where level = 'summary'
),

summary_keys as (
    select * from summary_names
    union
    select
        summary_names.summary_line,
        unnest([renamings.old_key, renamings.new_key]) as name_key
    from summary_names
    inner join renamings on summary_names.name_key in (renamings.old_key, renamings.new_key)
),

headings as (
    select
        pce_line,
        unnest(outline) as heading,
        generate_subscripts(outline, 1) as depth
    from lines
    where level = 'detail'
),

nearest_summary_heading as (
    select
        headings.pce_line,
        arg_max(summary_keys.summary_line, headings.depth) as summary_line
    from headings
    inner join summary_keys on summary_keys.name_key = {{ category_key('headings.heading') }}
    group by headings.pce_line
)

select
    lines.level,
    lines.pce_line,
    lines.pce_category,
    lines.outline,
    if(lines.level = 'summary', lines.pce_line, nearest.summary_line) as summary_line,
    lines.path
from lines
left join nearest_summary_heading as nearest using (pce_line)
