-- One row per industry and depth k from 0 to 5, with its exposure to suppliers whose employment
-- collapsed, by our own definition. Depth 0 is its own collapse. Z_k is what the industry buys from
-- them k steps up its supply chain, per dollar of its output, times the fall in their employment.
-- Only suppliers in goods, wholesale or transport count. The variant `exposure_by_share` weights
-- suppliers by their shares of the buyer's inputs instead.
with recursive

links as (select * from {{ ref('int_industry_links_shared') }}),

growth as (
    select * from {{ ref('int_industry_growth_measured') }}
    where year = {{ var('inflation_base_year') }} + 1
),

exposures (industry_code, depth, exposure, exposure_by_share) as (
    select
        industry_code,
        0 as depth,
        if(
            regexp_matches(industry_code, '^(11|21|23|3|42|48|49)')
            and employment_growth < -{{ var('inflation_collapse') }},
            -employment_growth,
            0
        ) as exposure,
        exposure as exposure_by_share
    from growth
    union all
    select
        links.buyer_code,
        exposures.depth + 1 as depth,
        sum(links.per_dollar * exposures.exposure) as exposure,
        sum(links.input_share * exposures.exposure_by_share) as exposure_by_share
    from exposures
    inner join links on exposures.industry_code = links.supplier_code
    where exposures.depth < 5
    group by links.buyer_code, exposures.depth
)

select
    industry_code,
    depths.depth::integer as depth,
    coalesce(exposures.exposure, 0) as exposure,
    coalesce(exposures.exposure_by_share, 0) as exposure_by_share
from growth
cross join range(6) as depths (depth)
left join exposures using (industry_code, depth)
