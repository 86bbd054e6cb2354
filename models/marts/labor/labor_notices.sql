with

periods as (select * from {{ ref('int_labor_periods_listed') }}),

counted as (select * from {{ ref('int_labor_rows_counted') }}),

pooled as (select * from {{ ref('int_labor_pools_summed') }}),

sampled as (select * from {{ ref('int_labor_firms_sampled') }}),

classes as (select * from {{ ref('est_firm_classes') }}),

controls as (select * from {{ ref('int_labor_controls_fitted') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

stayers as (select * from {{ ref('int_stayer_groups_counted') }}),

rates as (
    select * from {{ ref('wage_passthrough') }}
    where dimension = 'all' and level != 'firm_only'
),

checks as (
    select
        period,
        component,
        max(value) filter (estimator = 'joint') as joint,
        max(value) filter (estimator = 'before') as before
    from {{ ref('est_labor_joint') }}
    where kind = 'check' and component in ('var_firm', 'cov_worker_firm', 'var_worker')
    group by period, component
),

failures as (
    {{ list_failures({
        'est_labor_samples': 'sample',
        'est_wage_variance': "concat_ws(' ', sample, estimator)",
        'est_firm_values': "'ranking'",
        'est_floor_variance': "'floor ' || floor_usd::bigint",
        'est_firm_classes': "'classes'",
        'est_class_variance': "sample || ' BLM, ' || n_classes || ' classes'",
        'est_class_interactions': "'BLM interactions'",
        'est_adjusted_variance': "concat_ws(' ', sample, estimator, 'net of shocks')",
        'est_adjusted_effects': "sample || ' effects net of shocks'",
        'est_adjusted_interactions': "'BLM interactions net of shocks'",
        'est_market_types': "'market types'",
        'est_labor_counterfactuals': "'equilibrium'",
    }, keys=['period']) }}
),

stayer_failures as (
    {{ list_failures({
        'est_wage_process': "level || ' process'",
        'est_labor_rents': "'rents'",
    }, keys=['null as period']) }}
),

notices as (
    select * from failures
    -- A set that the rule on movers emptied has a notice of its own, below.
    where not contains(notice, 'no worker moves between')

    union all
    select
        period,
        concat_ws(' ', sample, coalesce(estimator, 'joint fit')) as estimate,
        failure as notice
    from {{ ref('est_labor_joint') }}
    where failure is not null and not regexp_matches(failure, '^There is no|has no rows')

    union all
    select * from stayer_failures

    -- A withheld group is never named.
    union all
    select
        null as period,
        concat_ws(' ', level, 'pass-through,', method, nullif(subgroup, 'all')) as estimate,
        failure as notice
    from {{ ref('est_wage_passthrough') }}
    where
        failure is not null
        and {{ is_released('est_labor_disclosure', 'stayers', ['dimension', 'subgroup']) }}

    union all
    select
        null as period,
        'pass-through' as estimate,
        'No stayer spell of eight years is left. See marts.attrition.' as notice
    where exists (select 1 from firms) and not exists (select 1 from stayers)

    union all
    select distinct
        null as period,
        'rents, ' || broad_market as estimate,
        'Outside the model: ' || out_of_range || if(
            bool_or(broad_market = 'pooled') over (),
            '. No equilibrium is solved.',
            '. The equilibrium takes the pooled parameters in its place.'
        ) as notice
    from {{ ref('labor_rents') }}
    where out_of_range is not null and broad_market != 'all'

    union all
    select
        null as period,
        'effects net of shocks' as estimate,
        if(
            level = 'firm',
            'Firm pass-through is beyond one in size, so there are none.',
            'Market pass-through is not between 0 and 1, so the firm rate stands in for it.'
        ) as notice
    from rates
    where
        {{ is_baseline_rate() }}
        and if(level = 'firm', abs(rates.estimate) >= 1, rates.estimate not between 0 and 1)

    union all
    select
        null as period,
        'market pass-through' as estimate,
        'The paper''s moment, method iv, is over a standard error from the baseline. A market''s '
        || 'mean holds its firms'' own shocks, which pull that moment toward their rate.' as notice
    from rates
    where level = 'market'
    having
        abs(
            max(rates.estimate) filter (method = 'iv')
            - max(rates.estimate) filter (method = 'reweighted')
        )
        > max(std_error) filter (method = 'reweighted')

    union all
    select
        period,
        'controls' as estimate,
        'Fitted jointly with the effects, the controls would move '
        || string_agg(
            format('{} by {:+.0f}%', component, 100 * (joint - before) / abs(before)), ', '
            order by component
        )
        || '. Set labor_control_fit to joint for that.' as notice
    from checks
    where
        {{ is_released('est_labor_disclosure', 'samples', ['period', "'connected'"]) }}
        and abs(joint - before) > greatest(0.05 * abs(before), 0.0005)
    group by period

    union all
    select
        period,
        'controls' as estimate,
        'The period has more rows than labor_row_limit, so any joint fit is on one worker in '
        || one_worker_in || ', and groups and covariates are skipped.' as notice
    from {{ ref('int_labor_fits_planned') }}
    where is_thinned

    union all
    select distinct
        null as period,
        'panel' as estimate,
        'Some workers have several rows in a year at one employer. Their pay is summed.' as notice
    from counted
    where source = 'panel' and dropped_by_rule = 3

    union all
    select distinct
        null as period,
        'panel' as estimate,
        'Rows without an age are dropped; marts.attrition counts them. To keep them, fill age or '
        || 'set labor_controls to year.' as notice
    from counted
    where source = 'panel' and dropped_by_rule = 4

    union all
    select
        period,
        concat_ws(' ', sample, estimator) as estimate,
        component || ' is negative. An unbiased estimate can be, if the truth is small beside '
        || 'its noise.' as notice
    from {{ ref('wage_variance') }}
    where starts_with(component, 'var_') and value < 0

    union all
    select distinct
        null as period,
        'weights' as estimate,
        'Weights apply to wage_variance, its groups, the coefficients and the regressions of '
        || 'effects. BLM, pass-through and the other tables are unweighted.' as notice
    from {{ ref('int_labor_columns_listed') }}
    where is_weight

    union all
    select
        period,
        'BLM interactions net of shocks' as estimate,
        'Imprecise: a return to quality has a standard error above a fifth of itself.' as notice
    from {{ ref('est_adjusted_interactions') }}
    group by period
    having max(theta_std_error / theta) > 0.2

    union all
    select distinct
        null as period,
        level || ' process, MA(' || ma_order || ')' as estimate,
        'Only one start reached the best fit, so it may not be the global optimum.' as notice
    from {{ ref('wage_process') }}
    where not is_proven_global and starts_at_optimum < 2

    union all
    select
        period,
        'connected' as estimate,
        'There is no connected set: ' || if(
            bool_or(worker_number > 0),
            'no move links two firms that each have {{ var("labor_min_movers") }} movers. '
            || 'Lower labor_min_movers to keep more firms.',
            'no worker moves between two firms.'
        ) as notice
    from pooled
    where
        period not in (
            select found.period from sampled as found
            where found.sample = 'connected'
        )
    group by period

    union all
    select
        period,
        'all' as estimate,
        'The period has no worker-years. Set labor_periods to the years of the data.' as notice
    from periods
    anti join {{ ref('int_labor_samples_counted') }} using (period)

    union all
    select
        null as period,
        'all' as estimate,
        'Every row fails a sample rule. See marts.attrition.' as notice
    where exists (select 1 from counted) and not exists (select 1 from periods)

    union all
    {{ disclosure_notices('est_labor_disclosure', keys=['null as period']) }}

    union all
    select distinct
        period,
        'controls' as estimate,
        'Age is left out, as it hardly varies.' as notice
    from controls
    where
        floor_usd < 0
        and controls.controls != '{{ var("labor_controls") }}'
        and (select count(counted.age) from counted) > 0

    union all
    select
        null as period,
        'value added' as estimate,
        'Some returns have no column for compensation, so production wages are not added.' as notice
    from firms
    where firms.industry in ('21', '31', '32', '33') and firms.taxable_compensation_usd is null
    having count(*) > 0

    union all
    select distinct
        sampled.period,
        'BLM' as estimate,
        'There are too few different firms for {{ var("labor_classes") }} classes.' as notice
    from sampled
    anti join classes
        on sampled.period = classes.period and classes.n_classes = {{ var('labor_classes') }}
),

coded as (select *, {{ notice('uncoded') }} from notices)

{{ stack_notices('labor', ['coded']) }}
