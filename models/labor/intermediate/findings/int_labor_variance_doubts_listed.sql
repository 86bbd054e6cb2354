-- One row per notice that lowers the standing of a decomposition of the variance of pay.
with

variance as (
    select
        * exclude (specification, parameter, estimate, term),
        specification as name,
        parameter as term,
        estimate as value
    from {{ ref('int_labor_figures_listed') }}
    where kind = 'variance'
),

-- Only kss_movers takes match effects and lasting noise out of the worker variance.
workers as (
    select
        period,
        estimator,
        max(value) filter (sample = 'leave_out') as value,
        max(std_error) filter (sample = 'leave_out') as std_error
    from variance
    where term = 'var_worker' and not is_adjusted
    group by period, estimator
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

negative as (
    select
        period,
        {{ notice('negative_variance', 'doubtful') }},
        concat_ws(' ', sample, estimator, if(is_adjusted, 'net of shocks', null)) as estimate,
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
        regexp_escape(concat_ws('_', period, sample, 'akm', if(is_adjusted, 'adjusted', null)))
            as specification,
        'var_(worker|firm|residual|time_varying)|cov_.*' as parameter,
        'Few workers move, which biases plain AKM. Use a corrected estimator.' as notice
    from variance
    where term = 'var_firm'
    group by period, sample, is_adjusted
    having
        coalesce(
            max(value) filter (estimator = 'akm')
            > {{ threshold('akm_over_corrected') }}
            * max(value) filter (estimator in ('andrews', 'kss')),
            true
        )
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
            workers.value - movers.value > greatest(
                {{ threshold('match_effects_errors') }} * movers.std_error,
                {{ threshold('material_change') }} * movers.value
            ),
            true
        )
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
        and abs(joint - before) > greatest(
            {{ threshold('material_change') }} * abs(before), {{ threshold('material_variance') }}
        )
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

interactions as (
    select
        period,
        {{ notice('imprecise_interactions', 'doubtful') }},
        'BLM interactions net of shocks' as estimate,
        regexp_escape(period)
        || '_(connected_blm_interacted_adjusted|no_.*|wage_subsidy)' as specification,
        'Imprecise: a return to quality has a standard error above '
        || '{{ threshold("theta_error_pct") }}% of itself.' as notice
    from {{ ref('est_adjusted_interactions') }}
    group by period
    having 100 * max(theta_std_error / theta) > {{ threshold('theta_error_pct') }}
)

{{ stack_by_name([
    'negative', 'plain', 'match_effects', 'controls_first', 'not_joint',
    'interactions',
], {'period': 'varchar'}) }}
