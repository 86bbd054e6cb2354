with

rules as (select * from {{ ref('int_tariff_rules_parsed') }}),

matches as (select * from {{ ref('int_tariff_rules_matched') }}),

scenarios as (select * from {{ ref('int_tariff_scenarios_dated') }}),

unmatched as (
    select
        rules.path,
        rules.trade_year,
        count(*) as row_count,
        min(rules.source_row) as first_row,
        arg_min(rules.country || ', ' || rules.hts, rules.source_row) as first_rule
    from rules
    anti join matches using (scenario, source_row)
    group by all
)

select
    format(
        '{}: {} of its rows match no trade in {}, the first being row {} ({}). {}',
        path, row_count, trade_year, first_row, first_rule,
        'The breakdown by rule lists them all.'
    ) as notice
from unmatched
union all
select
    format(
        '{}: priced on {} trade and {} input-output tables, as {} is not at hand.',
        path, trade_year, year, year(first_date) - 1
    ) as notice
from scenarios
where trade_year != year(first_date) - 1 or year != year(first_date) - 1
