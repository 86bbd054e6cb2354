with

lines as (
    select * from {{ ref('pce_categories') }}
    semi join {{ ref('int_tariff_years_listed') }} using (level)
),

prices as (select * from {{ ref('stg_bea__pce_prices') }}),

renamings as (select * from {{ ref('pce_category_renamings') }}),

members as (
    select
        pce_line,
        pce_type,
        unnest(['group', 'line']) as grouped_by,
        unnest([pce_group, pce_category]) as category
    from lines
),

-- Line numbers move between releases, so categories meet their prices by name.
priced_names as (
    select
        series_code,
        category as name,
        min(line) as line,
        0 as is_renamed
    from prices
    where price_index is not null
    group by all
),

all_names as (
    select * from priced_names
    union all by name
    select
        priced_names.series_code,
        priced_names.line,
        unnest([renamings.old_name, renamings.new_name]) as name,
        1 as is_renamed
    from priced_names
    inner join renamings
        on
            {{ category_key('priced_names.name') }}
            in ({{ category_key('renamings.old_name') }}, {{ category_key('renamings.new_name') }})
),

series as (
    select
        {{ category_key('name') }} as name_key,
        first(series_code order by is_renamed, line, series_code) as series_code
    from all_names
    group by all
)

select
    members.*,
    series.series_code
from members
left join series on series.name_key = {{ category_key('members.category') }}
