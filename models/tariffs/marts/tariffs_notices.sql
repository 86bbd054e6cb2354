-- One row per notice on tariffs and set of estimates that it is about.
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

duties as (
    select
        month,
        min(digits) as digits,
        month = max(month) over () as is_latest
    from {{ ref('int_duties_summed') }}
    where not is_base
    group by month
),

of_scenarios as (
    select
        * exclude (scenario),
        if(scenario = 'us_policy', 'us_policy', 'scenarios') as estimate,
        regexp_escape(scenario) || '_constant_(dollar|percent)' as specification
    from scenarios
),

of_estimates as (
    select
        {{ notice('price_tests_differ', 'doubtful', warns=false) }},
        'price test' as estimate,
        'price_test' as specification,
        'The tests differ by more than the gap between no pass-through and full.' as notice
    from {{ ref('tariff_price_tests') }}
    where not is_placebo
    having max(slope) - min(slope) > {{ threshold('price_test_range') }}

    -- Some of the tests predict from the statutory rates.
    union all by name
    select * replace ('price_test' as specification)
    from of_scenarios
    where
        estimate = 'us_policy' and standing != 'sound'
        and exists (select 1 from {{ ref('tariff_price_tests') }})

    union all by name
    select
        {{ notice('wide_interval', 'doubtful', warns=false) }},
        'pass_through' as estimate,
        regexp_escape(scenario) || '_' || markup as specification,
        {{ passthrough_parameter() }} as parameter,
        'Its interval covers both no pass-through and full pass-through.' as notice
    from {{ ref('tariff_passthrough') }}
    where term = 'passthrough' and ci_low < 0 and ci_high > 1

    union all by name
    select
        {{ notice('lines_summed', 'illustrative', warns=false) }},
        'pass_through' as estimate,
        'passthrough_.*_summed' as parameter,
        '.*' as specification,
        'Summing is our inference of what the paper did, and one is not full pass-through.'
            as notice
    from {{ ref('tariff_passthrough') }}
    where grouped_by = 'summed'

    union all by name
    select
        {{ notice('coarse_duties', 'doubtful') }},
        'collected' as estimate,
        strftime(month, '%Y-%m') as period,
        if(is_latest, 'collected_.*|price_test', {{ no_estimate() }}) as specification,
        format('These duties have NAICS at only {} digits, so effects are rough.', digits) as notice
    from duties
    where digits < {{ threshold('duty_naics_digits') }}
),

of_inputs as (
    select * from tables

    union all
    select
        {{ notice('policy_absent', warns=false) }},
        'us_policy' as estimate,
        'The scenario us_policy is absent. It needs '
        || string_agg(lacks, '; ' order by lacks)
        || '. `passthrough fetch` downloads them.' as notice
    from {{ ref('int_policy_gaps_listed') }}
    having count(*) > 0 and exists (select 1 from trade)

    union all
    select distinct
        {{ notice('china_2018_absent', warns=false) }},
        'scenarios' as estimate,
        'The scenario china_301_2018 is absent. It needs all imports from China in 2017, and from '
        || 'the world in a year since 2022, at eight digits or more. `passthrough fetch` downloads '
        || 'them.' as notice
    from {{ ref('stg_policy__product_lists') }}
    where
        tracker_file = 's301_product_lists' and exists (select 1 from trade)
        and 'china_301_2018' not in (select rules.scenario from {{ ref('tariff_rules') }} as rules)

    union all
    select
        {{ notice('partial_year') }},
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
        {{ notice('unknown_partners') }},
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
        {{ notice('duties_without_base') }},
        'collected' as estimate,
        'The duties lack a whole month of {{ var("tariff_base_year") }}, so they have no base.'
            as notice
    from {{ ref('int_duties_judged') }}
    having count(*) > 0 and not exists (select 1 from {{ ref('int_duties_summed') }})

    union all
    select
        {{ notice('partial_duties') }},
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
        {{ notice('grouped_duties') }},
        'collected' as estimate,
        format(
            '{} months of duties, the last {}, have NAICS at {} digits, so effects are rough.',
            count(distinct month), strftime(max(month), '%Y-%m'), digits
        ) as notice
    from {{ ref('int_duties_summed') }}
    where digits between {{ threshold('duty_naics_digits') }} and 5 and not is_base
    group by digits

    union all
    select distinct
        {{ notice('namesake_prices') }},
        'pass_through' as estimate,
        format(
            '{} price series have the name of "{}". The first in the table, {}, is used.',
            namesakes, category, series_code
        ) as notice
    from prices
    where namesakes > 1
)

{{ stack_notices('tariffs', ['of_scenarios', 'of_estimates', 'of_inputs']) }}
