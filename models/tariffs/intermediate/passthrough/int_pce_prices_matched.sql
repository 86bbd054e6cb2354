-- One row per PCE line and grouping, with its category and that category's price series, if any.
with

lines as (
    select * from {{ ref('pce_categories') }}
    semi join {{ ref('int_tariff_years_listed') }} using (level)
),

prices as (select * from {{ ref('stg_bea__pce_prices') }}),

renamings as (select * from {{ ref('pce_category_renamings') }}),

substitutes as (select * from {{ ref('pce_price_substitutes') }}),

members as (
    select
        pce_line,
        pce_type,
        unnest(['group', 'line']) as grouped_by,
        unnest([pce_group, pce_category]) as category
    from lines
),

-- Line numbers move between releases, so we match categories to prices by name.
priced_names as (
    select
        series_code,
        category as name,
        min(line) as line,
        'own_name' as found_by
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
        'renaming' as found_by
    from priced_names
    inner join renamings
        on
            {{ category_key('priced_names.name') }}
            in ({{ category_key('renamings.old_name') }}, {{ category_key('renamings.new_name') }})
    union all by name
    select
        priced_names.series_code,
        priced_names.line,
        substitutes.category as name,
        'substitute' as found_by,
        substitutes.preference
    from priced_names
    inner join substitutes
        on {{ category_key('priced_names.name') }} = {{ category_key('substitutes.substitute') }}
),

-- Words in brackets count only where they tell two series apart.
closest as (
    select distinct
        members.category,
        all_names.series_code,
        all_names.line
    from members
    inner join all_names
        on {{ category_key('all_names.name') }} = {{ category_key('members.category') }}
    qualify rank() over (
        partition by members.category
        order by
            list_position(['own_name', 'renaming', 'substitute'], all_names.found_by),
            all_names.preference,
            {{ name_key('all_names.name') }} != {{ name_key('members.category') }}
    ) = 1
),

series as (
    select
        category,
        first(series_code order by line, series_code) as series_code,
        count(distinct series_code) as namesakes
    from closest
    group by category
)

select
    members.*,
    series.series_code,
    series.namesakes
from members
left join series using (category)
