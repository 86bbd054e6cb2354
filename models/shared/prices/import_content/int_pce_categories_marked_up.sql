-- One row per level, year and PCE line whose net spending is not zero, with its weight (W) and
-- retail markup (M^E).
with

bridge as (select * from {{ ref('int_pce_bridge_combined') }}),

industries as (select * from {{ ref('int_io_industries_totaled') }}),

margin_industries as (select * from {{ ref('margin_industries') }}),

pay_ratios as (
    select
        industries.level,
        industries.year,
        margin_industries.margin,
        sum(industries.compensation_musd) / nullif(sum(
            case '{{ var("retail_wage_basis") }}'
                when 'materials' then industries.materials_musd
                when 'output' then industries.output_musd
            end
        ), 0) as pay_ratio
    from industries
    inner join margin_industries
        on starts_with(industries.industry_code, margin_industries.code_prefix)
    group by all
),

margins as (
    select
        level,
        year,
        pce_line,
        unnest(['transportation', 'wholesale', 'retail']) as margin,
        unnest([transportation_musd, wholesale_musd, retail_musd]) as margin_musd
    from bridge
),

imputed_pay as (
    select
        margins.level,
        margins.year,
        margins.pce_line,
        coalesce(sum(margins.margin_musd * pay_ratios.pay_ratio), 0) as margin_pay_musd
    from margins
    left join pay_ratios using (level, year, margin)
    group by all
),

categories_with_spending as (
    select
        level,
        year,
        pce_line,
        sum(producers_musd) as producers_musd,
        sum(purchasers_musd) as purchasers_musd
    from bridge
    group by level, year, pce_line
    having sum(purchasers_musd) != 0
)

select
    level,
    year,
    pce_line,
    producers_musd,
    margin_pay_musd,
    purchasers_musd,
    purchasers_musd / sum(purchasers_musd) over (partition by level, year) as pce_weight,
    coalesce(purchasers_musd / nullif(producers_musd + margin_pay_musd, 0), 1) as retail_markup
from categories_with_spending
inner join imputed_pay using (level, year, pce_line)
