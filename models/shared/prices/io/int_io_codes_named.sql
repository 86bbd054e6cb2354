-- One row per level, kind (commodity or industry) and code, with its latest name and its groups.
with

codes as (select * from {{ ref('int_io_codes_listed') }}),

concordance as (select * from {{ ref('stg_bea__concordance') }}),

latest_names as (
    select
        level,
        kind,
        code,
        arg_max(name, year) as name
    from codes
    where matrix = 'Use table' and kind in ('commodity', 'industry')
    group by level, kind, code
),

hierarchy as (
    select
        unnest(['detail', 'summary']) as level,
        unnest([detail_code, summary_code]) as code,
        summary_code,
        sector_code,
        sector_name,
        naics_codes
    from concordance
),

groups as (
    select
        level,
        code,
        min(summary_code) as summary_code,
        min(sector_code) as sector_code,
        arg_min(sector_name, sector_code) as sector_name,
        list_sort(list_distinct(flatten(list(naics_codes)))) as naics_codes
    from hierarchy
    group by level, code
)

select
    latest_names.*,
    if(latest_names.level = 'summary', latest_names.code, groups.summary_code) as summary_code,
    groups.sector_code,
    groups.sector_name,
    nullif(array_to_string(groups.naics_codes, ', '), '') as naics_codes
from latest_names
left join groups using (level, code)
