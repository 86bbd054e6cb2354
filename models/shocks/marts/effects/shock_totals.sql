-- One row per scenario, table and markup, with its effect in the long run.
with

totals as (
    {{ shock_part('total') }}
),

peaks as (
    select
        {{ shock_key() }},
        first(total_pp order by abs(total_pp) desc, place asc) as peak_pp,
        first(place order by abs(total_pp) desc, place asc) as peak_month
    from ({{ shock_part('month') }})
    group by all
),

judged as (
    {{ judge_shocks('totals', 'total_pp') }}
)

select
    {{ shock_key() }},
    totals.kind,
    totals.title,
    totals.direct_pp,
    totals.indirect_pp,
    totals.distribution_pp,
    totals.total_pp,
    totals.core_pp,
    peaks.peak_pp,
    peaks.peak_month,
    totals.from_abroad_pp,
    totals.with_vat_pp,
    totals.revenue,
    if(totals.revenue is null, null, tables.unit) as revenue_unit,
    totals.exposed_pct as value_added_exposed_pct,
    tables.imports,
    judged.standing,
    judged.caveat
from totals
inner join peaks using ({{ shock_key() }})
inner join judged using ({{ shock_key() }})
inner join {{ ref('economy_tables') }} as tables using (economy, source, year)
order by all
