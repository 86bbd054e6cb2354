-- One row per period, earnings floor, year and `is_refitted`, with the coefficients by which
-- controls are taken out of pay. Period `all years` serves the stayers.
--
-- They are those of int_labor_controls_regressed, unless the period is fitted jointly with the
-- effects. Then they are the joint fit's on the connected set, at every floor, with year effects
-- shifted so that net pay has mean zero. A leave-out set with a joint fit of its own has further
-- rows for the baseline, marked `is_refitted`.
with

first_step as (select * from {{ ref('int_labor_controls_regressed') }}),

cells as (
    select * rename (mean_log_pay as log_pay) from {{ ref('int_labor_years_and_ages_counted') }}
),

slopes as (
    select
        period,
        sample = 'leave_out' as is_refitted,
        term,
        if(isfinite(value), value, 0) as value
    from {{ ref('est_labor_joint') }}
    inner join {{ ref('int_labor_fits_planned') }} as plans using (period)
    where kind = 'coefficient' and plans.is_joint
),

joint as (
    select
        first_step.period,
        slopes.is_refitted,
        first_step.year,
        {% for name, term in {
            'year_effect': "'year=' || first_step.year",
            'square_slope': "'age_squared'",
            'cube_slope': "'age_cubed'",
        }.items() %}
            coalesce(max(slopes.value) filter (slopes.term = {{ term }}), 0) as {{ name }},
        {% endfor %}
        true as is_joint
    from first_step
    inner join slopes using (period)
    where first_step.is_baseline
    group by first_step.period, slopes.is_refitted, first_step.year
),

means as (
    select
        period,
        is_refitted,
        weighted_avg({{ pay_net_of_controls() }}, weight) as shift
    from cells
    inner join joint using (year)
    where dropped_by_rule is null
    group by period, is_refitted
),

fits as (
    select
        *,
        false as is_refitted
    from first_step
    union all
    select
        first_step.*,
        means.is_refitted
    from first_step
    inner join means using (period)
    where means.is_refitted and first_step.is_baseline
)

select
    period,
    fits.is_baseline,
    fits.floor_usd,
    year,
    is_refitted,
    fits.controls,
    coalesce(joint.square_slope, fits.square_slope) as square_slope,
    coalesce(joint.cube_slope, fits.cube_slope) as cube_slope,
    coalesce(joint.year_effect + means.shift, fits.year_effect) as year_effect,
    coalesce(joint.is_joint, false) as is_joint
from fits
left join joint using (period, is_refitted, year)
left join means using (period, is_refitted)
