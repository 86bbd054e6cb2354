-- One row per figure that the paper published, beside ours.

-- Exposure is our own definition and has another scale, so we compare t-statistics. Our Table 13 A
-- covers other sectors than the paper's.
with

estimates as (select * from {{ ref('inflation_estimates') }}),

figures as (
    select
        specification || '_' || parameter as figure,
        estimate as ours,
        ci_low,
        ci_high,
        not regexp_matches(parameter, '^z\d|^employment_growth$') as is_same_data
    from estimates
    union all by name
    select
        if(ends_with(parameter, '_by_share'), 'table_14_', '')
        || specification || '_' || replace(parameter, '_by_share', '') || '_t' as figure,
        estimate / nullif(std_error, 0) as ours,
        false as is_same_data
    from estimates
)

{{ beside_published('inflation', 'figures', results='estimates') }}
