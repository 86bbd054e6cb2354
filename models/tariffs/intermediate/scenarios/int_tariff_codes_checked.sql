-- One row per scenario row whose trade cannot be told from the data, with the cause. It would
-- otherwise be priced at zero, or on the wrong goods. A code that exists and has no trade is no
-- error.
with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

readings as (select * from {{ ref('int_tariff_rules_read') }}),

covered as (select * from {{ ref('int_tariff_rules_covered') }}),

trade_years as (select * from {{ ref('trade_years') }}),

goods as (
    select
        scenario,
        goods,
        bool_and(status = 'unknown code') as is_unknown,
        bool_and(status = 'finer than the trade data') as is_finer,
        min(nearest_code) as nearest_code
    from {{ ref('int_tariff_codes_found') }}
    group by all
),

-- Only the rows with a rate count towards `has_no_code`, unless there are none.
judged as (
    select
        rules.*,
        goods.* exclude (scenario, goods),
        readings.has_two_readings,
        covered.has_country,
        covered.has_goods,
        coalesce(
            bool_and(goods.is_unknown) filter (rules.rate_pct != 0) over in_scenario,
            bool_and(goods.is_unknown) over in_scenario
        ) as has_no_code,
        rules.source_row = first(rules.source_row) over (
            in_scenario order by rules.rate_pct = 0, rules.source_row
        ) as is_first,
        format(
            'the {} imports are partial ({:.0f}% of the nation''s{})',
            trade_year, 100 * trade_years.world_coverage,
            coalesce(', with none ' || trade_years.lacks, '')
        ) as partial_year
    from rules
    inner join trade_years using (trade_year)
    left join goods using (scenario, goods)
    left join readings using (scenario, path, source_row)
    left join covered using (scenario, source_row, trade_year)
    where rules.is_own
    window in_scenario as (partition by scenario)
),

mends as (
    select
        if(
            bool_or(denominator = 'trade'),
            format('set base_year to {}', max(trade_year) filter (denominator = 'trade')),
            'add a whole year of imports to census/'
        ) as whole_year
    from trade_years
),

verdicts as (
    select
        path,
        source_row,
        case
            when has_two_readings
                then format(
                    '{0} could be 0{0} without its zero, or every code that starts with {0}. {1}',
                    prefix, format('Write 0{0} or {0}*, in a column of text.', prefix)
                )
            when country_code = '*' and not has_country
                then format(
                    '* is every country, and {}. Name the countries, or {}.',
                    partial_year, mends.whole_year
                )
            when not has_country
                then format(
                    '{} and lack {}. Remove the row, or {}.',
                    partial_year, country, mends.whole_year
                )
            when not has_goods
                then format(
                    '{} and lack some of these goods from {}. {}, or {}.', partial_year, country,
                    'Name only the chapters that they have', mends.whole_year
                )
            when is_finer and list is null
                then format(
                    '{} has more digits than the {} imports. Write {}, or supply finer imports.',
                    hts, trade_year, nearest_code
                )
            when has_no_code and is_first
                then format(
                    'none of the scenario''s codes exists in marts.hts_codes. {}',
                    coalesce(
                        format(
                            '{} would find trade as {}. Write that, or {}.', hts, nearest_code,
                            'give its earlier code in policy/hts_changes'
                        ),
                        format('Mend {}.', coalesce(hts, goods))
                    )
                )
        end as cause
    from judged
    cross join mends
)

select * from verdicts
where cause is not null
