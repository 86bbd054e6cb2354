-- One row per figure that the paper published, beside ours.
with

estimates as (select * from {{ ref('phillips_estimates') }}),

-- No one but the authors has their records, so no figure is comparable.
figures as (
    select
        specification || '_' || parameter as figure,
        estimate as ours,
        false as is_same_data
    from estimates
    where not exists (
        select 1 from {{ ref('phillips_notices') }}
        where code = 'demonstration'
    )
)

{{ beside_published('phillips', 'figures', results='estimates') }}
