-- One row per group of the Quarterly Financial Report and year, with its operating margin.

-- A year needs all four quarters. The economy outside retail also needs petroleum and primary
-- metals, which are subtracted from it.
with

amounts as (
    select
        category,
        year(quarter)::integer as year,
        case
            when starts_with(lower(item), 'net sales') then 'sales'
            when regexp_matches(lower(item), '^(less: )?depreciation') then 'depreciation'
            when contains(lower(item), 'other operating costs') then 'costs'
        end as line,
        sum(value_musd) as value_musd
    from {{ ref('stg_census__qfr') }}
    group by all
    having count(value_musd) = 4 and line is not null
),

categories as (
    select
        category,
        year,
        sum(value_musd) filter (line = 'sales') as sales_musd,
        sum(value_musd) filter (line = 'costs') as operating_costs_musd,
        sum(value_musd) filter (line = 'depreciation') as depreciation_musd
    from amounts
    group by all
    having count(*) = 3
),

groups as (select * from {{ ref('qfr_groups') }}),

parts as (
    select
        groups.part as category,
        categories.year,
        sum(groups.sign * sales_musd) as sales_musd,
        sum(groups.sign * operating_costs_musd) as operating_costs_musd,
        sum(groups.sign * depreciation_musd) as depreciation_musd
    from categories
    inner join groups on regexp_matches(lower(categories.category), groups.pattern)
    group by all
    having
        count(*) filter (groups.sign < 0)
        = (
            select count(*) from groups as every
            where every.sign < 0 and every.part = groups.part
        )
),

stacked as (
    select * from categories
    union all
    select * from parts
)

select
    *,
    100 * (sales_musd / nullif(operating_costs_musd, 0) - 1) as operating_margin_pct,
    100 * (sales_musd / nullif(operating_costs_musd + depreciation_musd, 0) - 1) as gross_margin_pct
from stacked
order by category, year
