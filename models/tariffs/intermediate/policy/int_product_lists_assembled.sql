-- One row per product list, HTS code and run of days. The user's plain table comes first, then the
-- trackers' files or our own headings. A list is left out if one of its files is missing, since it
-- would be incomplete.
with

known as ({{ hts_prefixes(ref('hts_codes')) }}),

-- A code with an odd number of digits has lost a zero, unless it exists only as a prefix, like 847.
given as (
    select
        lists.* replace (
            if(
                lists.hts not in (select known.prefix from known)
                and lists.written_digits in (select known.prefix from known)
                and len(lists.written_digits) < 7,
                lists.written_digits,
                lists.hts
            ) as hts,
            if({{ is_far('lists.last_day') }}, null, lists.last_day) as last_day
        )
    from {{ ref('stg_policy__product_lists') }} as lists
    where not {{ is_far('lists.first_day') }}
),

sources as (select * from {{ ref('product_list_sources') }}),

headings as (select * from {{ ref('product_list_headings') }}),

files as (select list(distinct tracker_file) as names from given),

whole_sources as (
    select sources.*
    from sources
    cross join files
    qualify bool_and(
        list_has_all(files.names, [sources.tracker_file, sources.unless_in])
    ) over (partition by sources.list)
),

-- A code that is listed twice runs from its earliest start to its latest end.
tracked as (
    select
        sources.list,
        left(given.hts, coalesce(sources.digits, 10)) as hts,
        nullif(min(coalesce(given.first_day, {{ dawn() }})), {{ dawn() }}) as first_day,
        nullif(max(coalesce(given.last_day, {{ never() }})), {{ never() }}) as last_day
    from whole_sources as sources
    inner join given
        on
            sources.tracker_file = given.tracker_file
            and (sources.own_group is null or sources.own_group = given.list)
            and starts_with(given.hts, coalesce(sources.prefix, ''))
    anti join given as others
        on sources.unless_in = others.tracker_file and starts_with(given.hts, others.hts)
    group by all
),

plain as (
    select distinct
        list,
        hts,
        first_day,
        last_day
    from given
    where tracker_file is null
)

select
    *,
    'product_lists' as source
from plain
union all by name
select
    *,
    'trackers' as source
from tracked
anti join plain using (list)
union all by name
select
    *,
    'built in' as source
from headings
anti join plain using (list)
