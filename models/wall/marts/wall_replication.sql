-- One row per figure that the paper published, beside ours.

-- The model is our reconstruction, so no figure is comparable. Where the data run past the paper's,
-- ours is from the experiment's run on the paper's years.
with

measures as (
    select map(list(measure), list(value)) as value_of
    from {{ ref('int_wall_measures_listed') }}
),

found as (
    select
        replace(specification, '_paper_sample', '') || '_' || parameter as figure,
        arg_max(estimate, contains(specification, '_paper_sample')) as ours
    from {{ ref('wall_estimates') }}
    group by all
    union all
    select
        unnest([
            'saturated_less_baseline_2022_pp', 'baseline_2022_measured_wage_pp',
            'retail_markup_passthrough', 'chains_with_right_sign'
        ]) as figure,
        unnest([
            value_of['saturated inflation 2022'] - value_of['baseline inflation 2022'],
            value_of['baseline wage 2022'],
            (value_of['retail_markup price_1h 2021'] - value_of['baseline price_1h 2021'])
            / nullif(value_of['retail_markup markup_1h 2021'], 0),
            list_sum(list_transform([1, 2, 3, 4], lambda chain: (
                value_of[format('baseline gap_{} 2022', chain)]
                * value_of[format('baseline data_gap_{} 2022', chain)] > 0
            )::integer))
        ]) as ours
    from measures
    union all
    select
        'saturated_largest_miss_pp' as figure,
        round(max(greatest(
            abs(price_pp - data_price_pp),
            abs(output_pp - data_output_pp),
            abs(employment_pp - data_employment_pp)
        )), 4) as ours
    from {{ ref('wall_fit') }}
    where experiment = 'saturated'
),

figures as (
    select
        *,
        false as is_same_data
    from found
)

{{ beside_published('wall', 'figures') }}
