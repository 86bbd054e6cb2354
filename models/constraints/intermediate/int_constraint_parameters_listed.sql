-- One row per variant and parameter or duration, with its prior or its value. A parameter with a
-- prior is estimated, and the others are calibrated.
with

variants as (
    select distinct
        variant,
        slack_prior
    from {{ ref('int_constraint_variants_fed') }}
),

priors as (
    select
        variants.variant,
        priors.* exclude (variant)
    from variants
    inner join
        {{ ref('constraint_priors') }} as priors
        on priors.variant in ('all', variants.variant)
    qualify row_number() over (
        partition by variants.variant, priors.parameter order by priors.variant = 'all'
    ) = 1
),

calibration as (
    select
        variant,
        parameter,
        value as start
    from variants
    cross join {{ ref('constraint_calibration') }}
    anti join priors using (variant, parameter)
),

durations as (
    select
        variant,
        'duration ' || lpad(duration::varchar, 2, '0') as parameter,
        'duration' as family,
        case
            when slack_prior is null then probability
            when duration = 0 then slack_prior
            else
                (1 - slack_prior) * probability
                / sum(probability) filter (duration > 0) over (partition by variant)
        end as mean
    from variants
    cross join {{ ref('constraint_duration_prior') }}
)

select * from priors
union all by name
select * from calibration
union all by name
select * from durations
