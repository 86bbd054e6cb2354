-- One row per notice that rows were set aside, or that a sample is empty or too small. None lowers
-- a standing.
with

periods as (select * from {{ ref('int_labor_periods_listed') }}),

counted as (select * from {{ ref('int_labor_years_and_ages_counted') }}),

sampled as (select * from {{ ref('int_labor_firms_sampled') }}),

asked as (
    select unnest({{ var('labor_class_counts') }} || [{{ var('labor_classes') }}]) as n_classes
),

no_stayers as (
    select
        {{ notice('no_stayers') }},
        'pass-through' as estimate,
        'No stayer spell of eight years is left. See marts.attrition.' as notice
    where
        exists (select 1 from {{ ref('int_labor_firms_combined') }})
        and not exists (select 1 from {{ ref('int_stayer_groups_counted') }})
),

summed as (
    select distinct
        {{ notice('rows_summed') }},
        'panel' as estimate,
        'Some workers have several rows in a year at one employer. Their pay is summed.' as notice
    from counted
    where source = 'panel' and dropped_by_rule = 'repeated_row'
),

ageless as (
    select distinct
        {{ notice('rows_without_age') }},
        'panel' as estimate,
        'Rows without an age are dropped; marts.attrition counts them. To keep them, fill age or '
        || 'set labor_controls to year.' as notice
    from counted
    where source = 'panel' and dropped_by_rule = 'no_age'
),

one_age as (
    select distinct
        period,
        {{ notice('age_left_out') }},
        'controls' as estimate,
        'Age is left out, as it hardly varies.' as notice
    from {{ ref('int_labor_controls_fitted') }}
    where
        is_baseline
        and controls != '{{ var("labor_controls") }}'
        and (select count(counted.age) from counted) > 0
),

unconnected as (
    select
        period,
        {{ notice('no_connected_set') }},
        'connected' as estimate,
        'There is no connected set: ' || if(
            bool_or({{ is_movers_pool() }}),
            'no move links two firms that each have {{ var("labor_min_movers") }} movers. '
            || 'Lower labor_min_movers to keep more firms.',
            'no worker moves between two firms.'
        ) as notice
    from {{ ref('int_labor_pools_summed') }}
    where
        period not in (
            select found.period from sampled as found
            where found.sample = 'connected'
        )
    group by period
),

empty_periods as (
    select
        period,
        {{ notice('empty_period') }},
        'all' as estimate,
        'The period has no worker-years. Set labor_periods to the years of the data.' as notice
    from periods
    anti join {{ ref('int_labor_samples_counted') }} using (period)
),

no_rows as (
    select
        {{ notice('no_rows') }},
        'all' as estimate,
        'Every row fails a sample rule. See marts.attrition.' as notice
    where exists (select 1 from counted) and not exists (select 1 from periods)
),

-- Only labor_classes warns. The other numbers of classes serve a check of sensitivity.
few_firms as (
    select distinct
        sampled.period,
        {{ notice('too_few_firms', warns='asked.n_classes = ' ~ var('labor_classes')) }},
        'BLM' as estimate,
        'There are too few different firms for ' || asked.n_classes || ' classes.' as notice
    from sampled
    cross join asked
    anti join {{ ref('est_firm_classes') }} as classes
        on sampled.period = classes.period and asked.n_classes = classes.n_classes
)

{{ stack_by_name([
    'no_stayers', 'summed', 'ageless', 'one_age', 'unconnected', 'empty_periods', 'no_rows',
    'few_firms',
], {'period': 'varchar'}) }}
