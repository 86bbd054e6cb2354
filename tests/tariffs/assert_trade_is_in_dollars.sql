-- A few partners or chapters may hold very little of BEA's total, but many do not.
with partners as (
    select
        trade_year,
        count(distinct country_code) as n_countries,
        count(distinct hts[:2]) as n_chapters
    from {{ ref('trade_shares') }}
    group by trade_year
)

select
    format(
        'census/: imports of {} are {:.3g} times BEA''s total. Write value_usd in dollars.',
        trade_year, world_coverage
    ) as problem
from {{ ref('trade_years') }}
inner join partners using (trade_year)
where
    world_coverage > {{ threshold('highest_trade_coverage') }}
    or (
        world_coverage < {{ threshold('lowest_trade_coverage') }}
        and n_countries >= {{ threshold('many_partners') }}
        and n_chapters >= {{ threshold('many_chapters') }}
    )
