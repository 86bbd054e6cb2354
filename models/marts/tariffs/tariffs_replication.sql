with

totals as (select * from {{ ref('import_content_totals') }}),

content as (select * from {{ ref('import_content') }}),

categories as (select * from {{ ref('pce_categories') }}),

all_consumption as (
    select
        unnest([
            'import_content_direct_pct', 'import_content_indirect_pct', 'import_content_total_pct'
        ]) as figure,
        unnest([direct_pct, indirect_pct, total_pct]) as ours,
        true as is_same_data
    from totals
    where level = 'summary' and year = 2023 and markup = 'constant_dollar'
),

-- The paper uses interpolated detail. Without it, the summary level stands in.
pharmaceuticals as (
    select
        content.level,
        100 * sum(content.pce_weight * content.direct) as direct_pct,
        100 * sum(content.pce_weight * content.indirect) as indirect_pct
    from content
    inner join categories using (level, pce_line)
    where
        content.year = 2023
        and content.markup = 'constant_dollar'
        and categories.pce_group ilike 'pharmaceutical and other medical products%'
    group by content.level
    order by content.level
    limit 1
),

figures as (
    select * from all_consumption
    union all
    select
        unnest(['pharmaceuticals_direct_pct', 'pharmaceuticals_indirect_pct']) as figure,
        unnest([direct_pct, indirect_pct]) as ours,
        level = 'detail' as is_same_data
    from pharmaceuticals
)

{{ beside_published('tariffs', 'figures', results='totals') }}
