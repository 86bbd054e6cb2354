-- One row per industry, with its unit (a chain and a tier) or its exogenous block, by our own rule.
-- In each chain, tier h is the third of industries that sell most to consumers, with retail first.
-- Tier l is the more upstream half of the rest, and tier m the other half.
with

spending as (
    select
        industry_code,
        sum(pce_weight) as pce_weight,
        sum(pce_weight * (1 - imported_fraction)) as domestic_weight
    from {{ ref('int_consumer_spending_shared') }}
    group by industry_code
),

chained as (
    select
        industries.*,
        chains.chain,
        if(chains.code_prefix is null, 'government', chains.block) as block,
        upstream.upstreamness,
        coalesce(spending.pce_weight, 0) as pce_weight,
        round(1e7 * coalesce(spending.domestic_weight / industries.output_musd, 0), 8) as closeness,
        regexp_matches(industry_code, '^(44|45|4B)') as is_retail
    from {{ ref('int_industries_listed') }} as industries
    inner join {{ ref('int_wall_upstreamness_summed') }} as upstream using (industry_code)
    left join spending using (industry_code)
    left join
        {{ ref('wall_chains') }} as chains
        on starts_with(industries.industry_code, chains.code_prefix)
    qualify row_number() over (partition by industry_code order by len(chains.code_prefix) desc) = 1
),

faced as (
    select
        *,
        is_retail
        or ntile(3) over (
            partition by chain order by is_retail desc, closeness desc, industry_code asc
        ) = 1 as faces_consumers
    from chained
),

ruled as (
    select
        *,
        case
            when block is not null then block
            when faces_consumers then chain || 'h'
            when ntile(2) over (
                partition by chain, faces_consumers order by upstreamness, industry_code
            ) = 1 then chain || 'm'
            else chain || 'l'
        end as unit
    from faced
)

select
    ruled.* exclude (unit, chain, block, faces_consumers, is_retail, closeness),
    coalesce(overrides.unit, ruled.unit) as unit,
    overrides.unit is not null as is_overridden
from ruled
left join {{ ref('stg_wall__tiers') }} as overrides using (industry_code)
where exists (select 1 from {{ ref('int_industry_growth_measured') }})
