with

periods as (select * from {{ ref('int_labor_periods_listed') }}),

counted as (select * from {{ ref('int_labor_rows_counted') }}),

pooled as (select * from {{ ref('int_labor_matches_pooled') }}),

sampled as (select * from {{ ref('int_labor_pools_sampled') }}),

classes as (select * from {{ ref('est_firm_classes') }}),

controls as (select * from {{ ref('int_labor_controls_fitted') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

stayers as (select * from {{ ref('int_stayer_groups_counted') }}),

rates as (
    select * from {{ ref('wage_passthrough') }}
    where dimension = 'all' and level != 'firm_only'
),

market_moments as (
    select * from {{ ref('int_stayer_moments_summed') }}
    where level = 'market'
),

failures as (
    {{ list_failures({
        'est_labor_samples': 'sample',
        'est_wage_variance': "concat_ws(' ', sample, estimator)",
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
        'est_wage_passthrough': "concat_ws(' ', level, 'pass-through,', method, nullif(subgroup, 'all'))",
        'est_wage_process': "level || ' process'",
        'est_labor_rents': "'rents'",
    }, keys=['null as period']) }}
),

notices as (
    select * from failures

    union all
    select * from stayer_failures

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
        method = 'iv'
        and if(level = 'firm', abs(rates.estimate) >= 1, rates.estimate not between 0 and 1)

    union all
    select
        null as period,
        'market pass-through' as estimate,
        'Most of the lasting variation in market means comes from single firms, which pulls '
        || 'the rate toward that of firms. Compare method leave_out.' as notice
    from market_moments
    having
        sum(sum_zx) filter (method = 'iv') > 1e-9
        and sum(sum_zx) filter (method = 'leave_out') < sum(sum_zx) filter (method = 'iv') / 2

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
        'There is no connected set: no firm has {{ var("labor_min_movers") }} movers.' as notice
    from pooled
    group by period
    having not bool_or(has_enough_movers)

    union all
    select
        period,
        'all' as estimate,
        'The period has no worker-years. Set labor_periods to the years of the data.' as notice
    from periods
    anti join pooled using (period)

    union all
    select
        null as period,
        'all' as estimate,
        'Every row fails a sample rule. See marts.attrition.' as notice
    where exists (select 1 from counted) and not exists (select 1 from periods)

    union all
    select
        period,
        sample as estimate,
        'Withheld: it rests on fewer firms than min_cell_firms.' as notice
    from sampled
    group by period, sample
    having not {{ has_enough_firms('count(distinct firm_id)') }}

    union all
    select distinct
        period,
        'controls' as estimate,
        'Age is left out, as some rows lack it or it hardly varies.' as notice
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
)

select * from notices
order by all
