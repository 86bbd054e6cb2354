-- One row per economy, source and year, with the share of imports in its households' spending.
with

bea as (
    select
        'USA' as economy,
        'BEA' as source,
        year,
        direct_pct,
        indirect_pct
    from {{ ref('import_content_totals') }}
    where markup = 'constant_dollar'
    qualify level = min(level) over (partition by year)
),

content as (
    select * from bea
    union all
    select
        economy,
        source,
        year,
        direct_pct,
        indirect_pct
    from {{ ref('est_economy_exposure') }}
    where part = 'content'
),

cases as (
    select
        *,
        'import_content' as scenario,
        'constant_dollar' as markup
    from content
),

judged as (
    {{ judge_shocks('cases', 'total_pct') }}
)

select
    economy,
    source,
    year,
    names.name,
    content.direct_pct,
    content.indirect_pct,
    content.direct_pct + content.indirect_pct as total_pct,
    coalesce(tables.imports, 'published') as imports,
    judged.standing,
    judged.caveat
from content
inner join judged using (economy, source, year)
inner join {{ ref('economy_names') }} as names using (economy)
left join {{ ref('economy_tables') }} as tables using (economy, source, year)
order by all
