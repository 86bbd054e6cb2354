-- One row per PCE line of core goods, with its price series, if it has one. A category takes the
-- price series of its own name, or else that of the nearest heading above it. Spending abroad is
-- left out of core goods, since no US tariff reaches it.
with

categories as (
    select
        lines.pce_line,
        lines.level,
        unnest(lines.outline) as heading,
        generate_subscripts(lines.outline, 1) as depth
    from {{ ref('int_pce_lines_matched') }} as lines
    semi join {{ ref('int_tariff_years_listed') }} using (level)
    inner join {{ ref('pce_categories') }} as kinds using (level, pce_line)
    where
        kinds.is_core
        and kinds.pce_type = 'goods'
        and lower(array_to_string(lines.outline, '/')) not like '%expenditures abroad%'
),

renamings as (select * from {{ ref('pce_category_renamings') }}),

series as (
    select
        series_code,
        category,
        min(line) as line
    from {{ ref('stg_bea__pce_prices') }}
    where price_index > 0 and year(month) > {{ var('tariff_base_year') }}
    group by all
),

names as (
    select
        series.*,
        unnest([series.category, renamings.old_name, renamings.new_name]) as name
    from series
    left join renamings
        on
            {{ category_key('series.category') }}
            in ({{ category_key('renamings.old_name') }}, {{ category_key('renamings.new_name') }})
)

select
    categories.level,
    categories.pce_line,
    names.series_code,
    names.category
from categories
left join names on {{ category_key('categories.heading') }} = {{ category_key('names.name') }}
qualify row_number() over (
    partition by categories.pce_line
    order by
        names.series_code is null asc,
        categories.depth desc,
        {{ name_key('categories.heading') }} != {{ name_key('names.name') }} asc,
        names.line asc,
        names.series_code asc
) = 1
