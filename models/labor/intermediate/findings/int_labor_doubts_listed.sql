{# The variances net of shocks, and the counterfactuals that start from them. #}
{% set net_of_shocks = "'[0-9-]+_(.*_adjusted|no_.*|wage_subsidy)'" %}

with

figures as (
    select
        * exclude (specification, parameter, estimate, term),
        specification as name,
        parameter as term,
        estimate as value
    from {{ ref('int_labor_figures_listed') }}
),

variance as (
    select * from figures
    where kind = 'variance'
),

rates as (
    select * from figures
    where kind = 'passthrough'
),

negative as (
    select
        period,
        {{ notice('negative_variance', 'doubtful') }},
        concat_ws(' ', sample, estimator, if(suffix = '', null, 'net of shocks')) as estimate,
        regexp_escape(name) as specification,
        term as parameter,
        term || ' is negative. An unbiased estimate can be, if the truth is small beside its noise.'
            as notice
    from variance
    where starts_with(term, 'var_') and value < 0
),

-- Noise in the effects inflates plain AKM's variances. The corrections show by how much.
plain as (
    select
        period,
        {{ notice('limited_mobility', 'doubtful', warns=false) }},
        sample || ' akm' as estimate,
        regexp_escape(concat_ws('_', period, sample, 'akm') || suffix) as specification,
        'var_(worker|firm|residual|time_varying)|cov_.*' as parameter,
        'Few workers move, which biases plain AKM. Use a corrected estimator.' as notice
    from variance
    where term = 'var_firm'
    group by period, sample, suffix
    having
        coalesce(
            max(value) filter (estimator = 'akm')
            > 1.1 * max(value) filter (estimator in ('andrews', 'kss')),
            true
        )
),

-- Only kss_movers takes match effects and lasting noise out of the worker variance.
workers as (
    select
        period,
        estimator,
        max(value) filter (sample = 'leave_out') as value,
        max(std_error) filter (sample = 'leave_out') as std_error
    from variance
    where term = 'var_worker' and suffix = ''
    group by period, estimator
),

match_effects as (
    select
        workers.period,
        {{ notice('match_effects', 'doubtful', warns=false) }},
        workers.estimator || ' worker variance' as estimate,
        regexp_escape(workers.period) || '_(connected|leave_out)_' || workers.estimator
        || '(_adjusted)?' as specification,
        'var_(worker|residual)' as parameter,
        if(
            movers.value is null,
            'The worker variance includes any match effects, since kss_movers has no estimate.',
            'The worker variance includes match effects or lasting noise. Use kss_movers.'
        ) as notice
    from workers
    left join workers as movers
        on workers.period = movers.period and movers.estimator = 'kss_movers'
    where
        workers.estimator != 'kss_movers'
        and coalesce(
            workers.value - movers.value > greatest(2 * movers.std_error, 0.05 * movers.value), true
        )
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

controls_first as (
    select
        period,
        {{ notice('controls_first', 'doubtful') }},
        'controls' as estimate,
        regexp_escape(period) || '_.*' as specification,
        string_agg(component, '|' order by component) as parameter,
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
),

-- A leave-out set with no fit of its own takes the connected set's slopes.
not_joint as (
    select distinct
        period,
        {{ notice('no_joint_fit', 'doubtful') }},
        'controls' as estimate,
        regexp_escape(concat_ws('_', period, sampled.sample)) || '_.*' as specification,
        'The controls could not be fitted jointly with the effects, so they are taken out first.'
            as notice
    from {{ ref('est_labor_joint') }} as joint
    inner join {{ ref('int_labor_fits_planned') }} as plans using (period)
    inner join {{ ref('int_labor_firms_sampled') }} as sampled using (period)
    where
        plans.is_joint and not sampled.is_refitted
        and joint.sample = 'connected' and joint.failure is not null and joint.estimator is null
),

unweighted as (
    select
        {{ notice('unweighted', 'doubtful') }},
        'weights' as estimate,
        {{ net_of_shocks }} as specification,
        'These do not use the weights: effects net of shocks, returns to quality, the equilibrium, '
        || 'the ranking, the event study of movers, the floors, the means of classes and the '
        || 'descriptives.' as notice
    from {{ ref('int_labor_columns_listed') }}
    where is_weight
),

unweighted_rents as (
    select distinct
        {{ notice('unweighted', 'doubtful', warns=false) }},
        'rents' as estimate,
        'rents_.*' as specification,
        '.*_usd|.*_of_profits|worker_share_.*|labor_share|returns_to_scale' as parameter,
        'The labor share and the dollar amounts of the rents do not use the weights.' as notice
    from {{ ref('int_labor_columns_listed') }}
    cross join {{ ref('labor_rents') }}
    where is_weight
),

interactions as (
    select
        period,
        {{ notice('imprecise_interactions', 'doubtful') }},
        'BLM interactions net of shocks' as estimate,
        regexp_escape(period)
        || '_(connected_blm_interacted_adjusted|no_.*|wage_subsidy)' as specification,
        'Imprecise: a return to quality has a standard error above a fifth of itself.' as notice
    from {{ ref('est_adjusted_interactions') }}
    group by period
    having max(theta_std_error / theta) > 0.2
),

out_of_range as (
    select
        {{ notice('rate_out_of_range', 'doubtful', warns=false) }},
        level || ' pass-through' as estimate,
        regexp_escape(name) as specification,
        term as parameter,
        'It is outside the range of the model, 0 to 1.' as notice
    from rates
    where value not between 0 and 1
),

imprecise as (
    select
        {{ notice('imprecise_rate', 'doubtful', warns=false) }},
        level || ' pass-through' as estimate,
        regexp_escape(name) as specification,
        term as parameter,
        'Its interval spans over half of the possible range.' as notice
    from rates
    where value between 0 and 1 and ci_high - ci_low > 0.5
),

firm_rate as (
    select
        {{ notice('firm_rate_stands_in', 'doubtful') }},
        'effects net of shocks' as estimate,
        {{ net_of_shocks }} as specification,
        'Market pass-through is not between 0 and 1, so the firm rate stands in for it.' as notice
    from rates
    where name = 'baseline' and level = 'market' and value not between 0 and 1
),

papers_moment as (
    select
        {{ notice('firm_shocks_in_markets', 'doubtful') }},
        'market pass-through' as estimate,
        '(.*_)?iv' as specification,
        'market_passthrough' as parameter,
        'The paper''s moment, method iv, is over a standard error from the baseline. A market''s '
        || 'mean holds its firms'' own shocks, which pull that moment toward their rate.' as notice
    from rates
    where dimension = 'all' and level = 'market'
    having
        abs(max(value) filter (method = 'iv') - max(value) filter (method = 'reweighted'))
        > max(std_error) filter (method = 'reweighted')
),

one_start as (
    select distinct
        {{ notice('one_start', 'doubtful') }},
        level || ' process, MA(' || ma_order || ')' as estimate,
        name as specification,
        'Only one start reached the best fit, so it may not be the global optimum.' as notice
    from figures
    where kind = 'process' and not is_proven_global and starts_at_optimum < 2
),

outside as (
    select distinct
        {{ notice('outside_the_model', 'doubtful', warns="broad_market != 'all'") }},
        'rents, ' || broad_market as estimate,
        regexp_escape(name) as specification,
        'Outside the model: ' || figures.out_of_range || '.' as notice
    from figures
    where figures.out_of_range is not null
),

pooled as (
    select distinct
        {{ notice('pooled_rents_stand_in', 'illustrative', warns=false) }},
        'equilibrium' as estimate,
        '.*_change_pct' as parameter,
        'Pooled parameters stand in where a broad market has none in the range of the model.'
            as notice
    from {{ ref('int_labor_markets_parameterized') }}
    where is_pooled and broad_market is not null
),

assumed_tax as (
    select
        {{ notice('assumed_tax', 'illustrative', warns=false) }},
        'tax function' as estimate,
        'taste_beta|.*_change_pct' as parameter,
        'There are no household incomes, so taxes follow labor_tax_progressivity.' as notice
    from {{ ref('tax_function') }}
    where
        basis = 'setting'
        and exists (
            select 1 from figures
            where figures.kind = 'rents'
        )
),

reconstruction as (
    select distinct
        {{ notice('reconstruction', 'illustrative', warns=false) }},
        'equilibrium' as estimate,
        '.*_change_pct' as parameter,
        'It rests on our reconstruction of the paper''s equilibrium.' as notice
    from figures
    where kind = 'counterfactuals'
),

value_added as (
    select
        {{ notice('no_production_wages', 'doubtful') }},
        'value added' as estimate,
        '.*(passthrough|rent|elasticity|change_pct).*|(value_added|taste|profits)_.*|labor_share'
        || '|returns_to_scale' as parameter,
        'Some returns have no column for compensation, so production wages are not added to value '
        || 'added.' as notice
    from {{ ref('int_labor_firms_combined') }}
    where industry in ('21', '31', '32', '33') and taxable_compensation_usd is null
    having count(*) > 0
)

{{ stack_by_name([
    'negative', 'plain', 'match_effects', 'controls_first', 'not_joint', 'unweighted',
    'interactions', 'out_of_range', 'imprecise', 'firm_rate', 'papers_moment', 'one_start',
    'unweighted_rents', 'outside', 'pooled', 'assumed_tax', 'reconstruction', 'value_added',
], {'period': 'varchar'}) }}
