with

periods as (select * from {{ ref('int_labor_periods_listed') }}),

counted as (select * from {{ ref('int_labor_rows_counted') }}),

sampled as (select * from {{ ref('int_labor_firms_sampled') }}),

leave_out as (
    select * from sampled
    where sample = 'leave_out'
),

failed as (
    {{ list_failures({
        'est_wage_variance': "concat_ws(' ', sample, estimator)",
        'est_labor_effects': "sample || ' effects'",
        'est_firm_values': "'ranking'",
        'est_firm_classes': "'classes'",
        'est_class_variance': "sample || ' ' || coalesce(estimator, 'BLM') || ', ' || n_classes || ' classes'",
        'est_class_interactions': "'BLM interactions'",
        'est_adjusted_variance': "concat_ws(' ', sample, estimator, 'net of shocks')",
        'est_adjusted_effects': "sample || ' effects net of shocks'",
        'est_adjusted_interactions': "'BLM interactions net of shocks'",
        'est_market_types': "'market types'",
        'est_firm_fundamentals': "'equilibrium'",
        'est_compensating_differentials': "'equilibrium'",
        'est_labor_counterfactuals': "'equilibrium'",
    }, keys=['period']) }}

    union all
    {{ list_failures({
        'est_wage_process': "level || ' process'",
        'est_wage_events': "level || ' event study'",
        'est_labor_rents': "'rents'",
    }, keys=['null as period']) }}

    -- A missing connected set has a notice of its own, below. What needs a set that is missing has
    -- none.
    union all
    select
        period,
        sample as estimate,
        failure as notice
    from {{ ref('est_labor_samples') }}
    where sample != 'connected'

    union all
    select
        period,
        'floor ' || floor_usd::bigint as estimate,
        failure as notice
    from {{ ref('est_floor_variance') }}
    semi join sampled using (period)

    union all
    select
        period,
        concat_ws(' ', sample, coalesce(estimator, 'joint fit')) as estimate,
        failure as notice
    from {{ ref('est_labor_joint') }}
    semi join sampled using (period, sample)

    union all
    select
        period,
        concat_ws(' on ', 'regression of effects', term) as estimate,
        failure as notice
    from {{ ref('est_effect_regressions') }}
    semi join leave_out using (period)

    -- A withheld group is never named, and one with no estimate has not been judged.
    union all
    select
        period,
        concat_ws(' of ', 'a group', dimension) as estimate,
        failure || ' Its name is in estimation.est_group_variance.' as notice
    from {{ ref('est_group_variance') }}
    semi join leave_out using (period)

    union all
    select
        null as period,
        concat_ws(' ', level, 'pass-through,', method, nullif(subgroup, 'all')) as estimate,
        failure as notice
    from {{ ref('est_wage_passthrough') }}
    where {{ is_released('est_labor_disclosure', 'stayers', ['dimension', 'subgroup']) }}
),

failures as (
    select distinct
        *,
        {{ notice('not_estimated') }}
    from failed
    where notice is not null
),

replication as (
    select
        period,
        {{ notice('not_replicated', warns=false) }},
        'the paper''s shares of the variance' as estimate,
        failure as notice
    from {{ ref('est_paper_variance') }}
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

no_shocks as (
    select
        {{ notice('no_shocks') }},
        'effects net of shocks' as estimate,
        'Firm pass-through is beyond one in size, so there are none.' as notice
    from {{ ref('wage_passthrough') }} as rates
    where dimension = 'all' and level = 'firm' and method = 'iv' and abs(rates.estimate) >= 1
),

no_equilibrium as (
    select distinct
        {{ notice('no_equilibrium') }},
        'equilibrium' as estimate,
        'The pooled parameters are outside the model, so none is solved.' as notice
    from {{ ref('labor_rents') }}
    where out_of_range is not null and broad_market = 'pooled'
),

thinned as (
    select
        period,
        {{ notice('thinned') }},
        'controls' as estimate,
        'The period has more rows than labor_row_limit, so any joint fit is on one worker in '
        || one_worker_in || ', and groups and covariates are skipped.' as notice
    from {{ ref('int_labor_fits_planned') }}
    where is_thinned
),

summed as (
    select distinct
        {{ notice('rows_summed') }},
        'panel' as estimate,
        'Some workers have several rows in a year at one employer. Their pay is summed.' as notice
    from counted
    where source = 'panel' and dropped_by_rule = 3
),

ageless as (
    select distinct
        {{ notice('rows_without_age') }},
        'panel' as estimate,
        'Rows without an age are dropped; marts.attrition counts them. To keep them, fill age or '
        || 'set labor_controls to year.' as notice
    from counted
    where source = 'panel' and dropped_by_rule = 4
),

one_age as (
    select distinct
        period,
        {{ notice('age_left_out') }},
        'controls' as estimate,
        'Age is left out, as it hardly varies.' as notice
    from {{ ref('int_labor_controls_fitted') }}
    where
        floor_usd < 0
        and controls != '{{ var("labor_controls") }}'
        and (select count(counted.age) from counted) > 0
),

unconnected as (
    select
        period,
        {{ notice('no_connected_set') }},
        'connected' as estimate,
        'There is no connected set: ' || if(
            bool_or(worker_number > 0),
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

asked as (
    select unnest({{ var('labor_class_counts') }} || [{{ var('labor_classes') }}]) as n_classes
),

-- The points of the sensitivity mart are ours, so only the number of classes itself warns.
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
    'failures', 'replication', 'no_stayers', 'no_shocks', 'no_equilibrium', 'thinned', 'summed',
    'ageless', 'one_age', 'unconnected', 'empty_periods', 'no_rows', 'few_firms',
], {'period': 'varchar'}) }}
