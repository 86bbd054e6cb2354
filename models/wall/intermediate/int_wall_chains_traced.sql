-- One row per industry in tier m or l, with the chain whose tier h needs most of its output,
-- directly or through other suppliers. The Leontief inverse is summed a step at a time.
with recursive

industries as (select * from {{ ref('int_wall_industries_assigned') }}),

steps (chain, industry_code, depth, needed_musd) as (
    select
        unit[1] as chain,
        industry_code,
        0 as depth,
        output_musd::double as needed_musd
    from industries
    where regexp_full_match(unit, '\dh')
    union all
    select
        steps.chain,
        links.supplier_code,
        steps.depth + 1 as depth,
        sum(links.per_dollar * steps.needed_musd) as needed_musd
    from steps
    inner join {{ ref('int_industry_links_shared') }} as links
        on steps.industry_code = links.buyer_code
    where steps.depth < 25
    group by steps.chain, links.supplier_code, steps.depth
),

needs as (
    select
        industry_code,
        chain,
        round(sum(needed_musd), 4) as total_musd
    from steps
    group by industry_code, chain
    having total_musd > 0
)

select
    industry_code,
    needs.chain || industries.unit[2] as unit
from needs
inner join industries using (industry_code)
where regexp_full_match(industries.unit, '\d[ml]') and not industries.is_overridden
qualify
    row_number() over (partition by industry_code order by needs.total_musd desc, needs.chain asc)
    = 1
