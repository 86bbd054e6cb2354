-- One row per month of duties, with whether they are the whole nation's. The rate on some goods or
-- countries can be far from the rate on all, so no other month is used. Each of these must reach
-- `min_world_coverage`:
--   - the base year's imports, over BEA's imports of goods;
--   - the month's imports, over the least that a whole month would have;
--   - the share of the base year's imports that is in the month's industries;
--   - the same for its countries, where both are given by country.
with

duties as (
    select * from {{ ref('int_duties_judged') }}
    where dropped_by_rule is null
),

goods as (
    select
        year,
        sum(imports_usd) as goods_usd
    from {{ ref('int_commodities_imported') }}
    where regexp_matches(commodity_code, '^(11|21|3)')
    group by year
),

months as (
    select
        month,
        sum(value_usd) as value_usd
    from duties
    group by month
),

sizes as (
    select
        months.month,
        year(months.month) = {{ var('tariff_base_year') }} as is_base,
        first(
            12 * months.value_usd / goods.goods_usd
            order by abs(goods.year - year(months.month)), goods.year
        ) as share
    from months
    cross join goods
    group by all
),

parts as (
    select
        month,
        unnest(['industry', 'country']) as kind,
        unnest([left(naics, 3), country_code]) as part,
        value_usd
    from duties
),

listed as (select distinct * exclude (value_usd) from parts),

base_parts as (
    select
        kind,
        part,
        sum(value_usd) / sum(sum(value_usd)) over (partition by kind) as share
    from parts
    where year(month) = {{ var('tariff_base_year') }} and part is not null
    group by kind, part
),

present as (
    select
        month,
        kind,
        sum(base_parts.share) as share
    from listed
    inner join base_parts using (kind, part)
    group by all
)

select
    month,
    any_value(sizes.share) as share_of_usual_imports,
    least(
        (select avg(base.share) filter (base.is_base) from sizes as base),
        share_of_usual_imports / {{ threshold('smallest_month') }},
        min(present.share)
    ) >= {{ var('min_world_coverage') }} as is_national
from sizes
left join present using (month)
group by month
