-- One row per scenario and combination: a program, with a set of targets that some imports meet, in
-- it and in the programs that displace it. Those decide the program's rate on every day. So rates
-- are worked out for each combination, and not for each of some 200,000 lines of trade. `cells` are
-- the blocs and baskets that meet it.
{{ config(meta={'cached_per': 'scenario'}) }}

with

matches as (select * from {{ ref('int_tariff_targets_matched') }}),

targets as (
    select distinct
        scenario,
        program,
        country_code,
        goods
    from {{ ref('int_tariff_rules_timed') }}
),

deciders as (
    select
        scenario,
        program as priced_program,
        program
    from targets
    union
    select
        scenario,
        program as priced_program,
        displaced_by as program
    from {{ ref('int_tariff_displacements_listed') }}
    where displacement != 'none'
),

met as (
    select
        scenario,
        deciders.priced_program,
        matches.bloc,
        matches.basket,
        list_sort(list({
            'program': program,
            'country_code': country_code,
            'goods': goods,
            'reached_as': matches.reached_as,
            'digits': matches.digits,
            'first_day': matches.first_day,
            'next_day': matches.next_day
        })) as targets
    from matches
    inner join targets using (scenario, country_code, goods)
    inner join deciders using (scenario, program)
    group by all
    having bool_or(program = deciders.priced_program)
),

combinations as (
    select
        scenario,
        priced_program,
        targets,
        list_sort(list({ 'bloc': bloc, 'basket': basket })) as cells
    from met
    group by all
)

select
    *,
    row_number() over (partition by scenario order by priced_program, cells[1]) as combination
from combinations
