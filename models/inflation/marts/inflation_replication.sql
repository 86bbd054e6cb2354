-- One row per figure that the paper published, beside ours.

-- Exposure is our own definition and has another scale, so we compare t-statistics. Our Table 13 A
-- covers other sectors than the paper's. A regression's groups are its summary industries.
with

groups as (
    select
        concat_ws('_', outcome, prices, span) as specification,
        regressor as parameter,
        count(distinct summary_code) as n_groups
    from {{ ref('int_exposure_regressions_stacked') }}
    group by all
    union all
    select
        specification,
        'labor_materials_elasticity' as parameter,
        count(distinct industry) as n_groups
    from {{ ref('int_klems_ratios_taken') }}
    group by all
),

estimates as (
    select * from {{ ref('inflation_estimates') }}
    left join groups using (specification, parameter)
),

figures as (
    select
        specification || '_' || parameter as figure,
        estimate as ours,
        ci_low,
        ci_high,
        n_groups,
        not regexp_matches(parameter, '^z\d|^employment_growth$') as is_same_data
    from estimates
    union all by name
    select
        if(ends_with(parameter, '_by_share'), 'table_14_', '')
        || specification || '_' || replace(parameter, '_by_share', '') || '_t' as figure,
        estimate / nullif(std_error, 0) as ours,
        n_groups,
        false as is_same_data
    from estimates
    union all by name
    select
        category || '_peak_operating_margin_pct' as figure,
        max(operating_margin_pct) as ours,
        true as is_same_data
    from {{ ref('retail_margins') }}
    where category in ('retail', 'rest') and year between 2020 and 2023
    group by category
)

{{ beside_published('inflation', 'figures') }}
