-- One row per scenario, with the years of trade and input-output tables that price it.
with

scenarios as (select * from {{ ref('int_tariff_scenarios_spanned') }}),

trade_years as (
    select * from {{ ref('trade_years') }}
    where denominator is not null
),

io_years as (
    select distinct
        level,
        year
    from {{ ref('import_content_totals') }}
    semi join trade_years using (level)
),

covered as (
    select
        scenario,
        trade_year,
        bool_and(has_goods) as has_goods,
        bool_and(is_as_good_as_whole) as is_as_good_as_whole
    from {{ ref('int_tariff_rules_covered') }}
    group by all
),

-- The scenario's own base year is best, and then a year that covers the nation. A partial year is
-- as good only if it is nearer, and has all the imports of each country that the scenario taxes.
-- int_tariff_codes_checked refuses a scenario whose best year lacks its countries or goods.
ranked as (
    select
        scenario,
        trade_year,
        abs(trade_year - scenarios.wanted_year) as distance,
        case
            when trade_year = scenarios.own_base_year then 'stated'
            when trade_years.denominator = 'trade' then 'whole'
            when
                coalesce(covered.is_as_good_as_whole, true)
                and distance < min(distance) filter (trade_years.denominator = 'trade')
                    over (partition by scenario)
                then 'whole'
            when coalesce(covered.has_goods, true) then 'has_goods'
            else 'lacks_goods'
        end as fit,
        list_position(['stated', 'whole', 'has_goods', 'lacks_goods'], fit) as place
    from scenarios
    cross join trade_years
    left join covered using (scenario, trade_year)
),

candidates as (
    select * from ranked
    qualify place = min(place) over (partition by scenario)
)

-- The latest year that is not after the one wanted; failing that, the earliest.
select
    scenarios.* exclude (own_base_year),
    io_years.level,
    coalesce(
        max(io_years.year) filter ((io_years.year > scenarios.wanted_year) is not true),
        min(io_years.year)
    ) as year,
    coalesce(
        max(candidates.trade_year)
        filter ((candidates.trade_year > scenarios.wanted_year) is not true),
        min(candidates.trade_year)
    ) as trade_year
from scenarios
inner join candidates using (scenario)
cross join io_years
group by all
