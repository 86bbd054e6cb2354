-- Multiplying whole matrices in SQL is slow, and needless (Freivalds' check): if L inverts I - BD,
-- then x = Ly solves x - BDx = y, and a wrong L fails that for all but a null set of demands y.
with

requirements as (select * from {{ ref('est_total_requirements') }}),

inputs as (select * from {{ ref('int_io_inputs_normalized') }}),

market_shares as (select * from {{ ref('int_io_make_normalized') }}),

demand as (
    select
        level,
        year,
        commodity_code,
        1 + hash(commodity_code) % 1009 / 1009 as demand
    from {{ ref('int_io_commodities_totaled') }}
),

commodity_output as (
    select
        requirements.level,
        requirements.year,
        requirements.input_commodity as commodity_code,
        sum(requirements.total * demand.demand) as total,
        sum(requirements.domestic * demand.demand) as domestic
    from requirements
    inner join demand
        on
            requirements.level = demand.level
            and requirements.year = demand.year
            and requirements.output_commodity = demand.commodity_code
    group by all
),

industry_output as (
    select
        market_shares.level,
        market_shares.year,
        market_shares.industry_code,
        sum(market_shares.market_share * commodity_output.total) as total,
        sum(market_shares.market_share * commodity_output.domestic) as domestic
    from market_shares
    inner join commodity_output using (level, year, commodity_code)
    group by all
),

used_up as (
    select
        inputs.level,
        inputs.year,
        inputs.commodity_code,
        sum((inputs.domestic + inputs.imported) * industry_output.total) as total,
        sum(inputs.domestic * industry_output.domestic) as domestic
    from inputs
    inner join industry_output using (level, year, industry_code)
    group by all
),

residuals as (
    select
        demand.level,
        demand.year,
        demand.commodity_code,
        made.total - coalesce(used_up.total, 0) - demand.demand as total,
        made.domestic - coalesce(used_up.domestic, 0) - demand.demand as domestic
    from demand
    left join commodity_output as made using (level, year, commodity_code)
    left join used_up using (level, year, commodity_code)
)

select * from residuals
where not coalesce(abs(total) < 1e-8 and abs(domestic) < 1e-8, false)
