-- One row per figure that the paper published, beside ours.

-- The model is our reconstruction, so no figure is comparable. Where the data run past the paper's,
-- ours is from the experiment's run on the paper's years.
with figures as (
    select
        replace(specification, '_paper_sample', '') || '_' || parameter as figure,
        arg_max(estimate, contains(specification, '_paper_sample')) as ours,
        false as is_same_data
    from {{ ref('wall_estimates') }}
    group by all
)

{{ beside_published('wall', 'figures', results='figures') }}
