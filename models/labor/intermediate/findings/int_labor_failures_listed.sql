-- One row per notice that an estimator gave no result, with the reason. None lowers a standing.
with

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
        'est_class_variance':
            "sample || ' ' || coalesce(estimator, 'BLM') || ', ' || n_classes || ' classes'",
        'est_class_interactions': "'BLM interactions'",
        'est_adjusted_variance': "concat_ws(' ', sample, estimator, 'net of shocks')",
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

    -- int_labor_sample_gaps_listed explains a missing connected set. An estimator that fails only
    -- because its set is missing gets no notice.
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
        if(
            kind = 'regression',
            concat_ws(' on ', 'regression of effects', term),
            concat_ws(' ', sample, coalesce(estimator, 'joint fit'))
        ) as estimate,
        failure as notice
    from {{ ref('est_labor_joint') }}
    semi join sampled using (period, sample)

    -- Disclosure control has not judged a group that has no estimate, so the group is not named.
    union all
    select
        period,
        concat_ws(' of ', estimator, 'a group', dimension) as estimate,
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

no_shocks as (
    select
        {{ notice('no_shocks') }},
        'effects net of shocks' as estimate,
        'Firm pass-through is beyond one in size, so there are none.' as notice
    from {{ ref('wage_passthrough') }} as rates
    where dimension = 'all' and level = 'firm' and method = 'iv' and abs(rates.estimate) >= 1
),

no_sizes as (
    select
        {{ notice('no_firm_sizes', warns=false) }},
        'firms'' sizes' as estimate,
        'Sampling weights may also stand for firms that were not sampled, so they do not give a '
        || 'firm''s size. The descriptives have nothing per firm, market or worker, and the '
        || 'equilibrium has no productivity or amenities.' as notice
    from {{ ref('int_labor_columns_listed') }}
    where column_name = 'sampling_weight'
),

no_wage_bill as (
    select
        {{ notice('no_wage_bill') }},
        'rents' as estimate,
        'The earnings of sampled workers do not add up to a wage bill, so there is no labor share, '
        || 'profit, rent of firms or equilibrium. Give wage_bill in firm_years.' as notice
    from {{ ref('int_labor_markets_summed') }}
    having count(*) > 0 and count(wage_bill_usd) = 0
),

no_equilibrium as (
    select distinct
        {{ notice('no_equilibrium') }},
        'equilibrium' as estimate,
        'The pooled parameters are outside the model, so none is solved.' as notice
    from {{ ref('labor_rents') }}
    where out_of_range is not null and broad_market = 'pooled'
)

{{ stack_by_name([
    'failures', 'replication', 'no_shocks', 'no_sizes', 'no_wage_bill', 'no_equilibrium',
], {'period': 'varchar'}) }}
