with

tables as (select * from {{ ref('int_io_notices_listed') }}),

scenarios as (select * from {{ ref('tariff_notices') }}),

trade as (
    select * from {{ ref('int_trade_lines_classified') }}
    where set_aside_as is null
),

prices as (select * from {{ ref('int_pce_prices_matched') }}),

trade_years as (
    select
        *,
        max(trade_year) filter (denominator = 'trade') over () as whole_year
    from {{ ref('trade_years') }}
),

notices as (
    select * from tables

    union all
    select
        if(starts_with(notice, 'us_policy: '), 'us_policy', 'scenarios') as estimate,
        notice
    from scenarios

    union all
    select
        'us_policy' as estimate,
        'The scenario us_policy is absent. It needs '
        || string_agg(lacks, '; ' order by lacks)
        || '. `passthrough fetch` downloads them.' as notice
    from {{ ref('int_policy_gaps_listed') }}
    having count(*) > 0 and exists (select 1 from trade)

    union all
    select
        'trade' as estimate,
        format(
            'The imports of {} are partial: {:.0f}% of the nation''s{}. {}',
            trade_year, 100 * world_coverage, coalesce(', with none ' || lacks, ''),
            coalesce(
                'Results for the nation use those of ' || whole_year || '.',
                'No tariff on all countries is priced until census/ has a whole year.'
            )
        ) as notice
    from trade_years
    where denominator = 'bea' and trade_year > coalesce(whole_year, 0)

    union all
    select
        'trade' as estimate,
        format(
            'No code of Schedule C is known for {}. Each counts as a partner outside the EU.',
            string_agg(distinct country_code, ', ' order by country_code)
        ) as notice
    from trade
    where not regexp_full_match(country_code, '\d+')
    having count(*) > 0

    union all
    select
        'collected' as estimate,
        'The duties lack a whole month of {{ var("tariff_base_year") }}, so they have no base.'
            as notice
    from {{ ref('int_duties_judged') }}
    having count(*) > 0 and not exists (select 1 from {{ ref('int_duties_summed') }})

    union all
    select
        'collected' as estimate,
        format(
            '{} months of duties cover only some goods or countries, and are left out. '
            || 'The last, {}, has {:.0f}% of the imports of a usual month. Supply all of them.',
            count(*), strftime(max(month), '%Y-%m'), 100 * arg_max(share_of_usual_imports, month)
        ) as notice
    from {{ ref('int_duties_months_covered') }}
    where not is_national
    having count(*) > 0

    union all
    select
        'collected' as estimate,
        format(
            '{} months of duties, the last {}, have NAICS at {} digits, so effects are rough.',
            count(distinct month), strftime(max(month), '%Y-%m'), digits
        ) as notice
    from {{ ref('int_duties_summed') }}
    where digits < 6 and not is_base
    group by digits

    union all
    select distinct
        'pass_through' as estimate,
        format(
            '{} price series have the name of "{}". The first in the table, {}, is used.',
            namesakes, category, series_code
        ) as notice
    from prices
    where namesakes > 1
)

select * from notices
order by all
