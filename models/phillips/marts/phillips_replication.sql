-- One row per figure that the paper published, beside ours.

-- The paper's slope is for a quarter, so ours is too, whatever the period of the data. The pricing
-- equation's groups are industries, and a production function's are the sectors in its mean.
with

pricing as (select * from {{ ref('pricing_equations') }}),

groups as (
    select
        specification,
        max(n_industries) as n_groups
    from pricing
    where sector = 'all'
    group by specification
    union all
    select
        form as specification,
        nullif(count(*) filter (sector != 'all'), 0) as n_groups
    from {{ ref('production_functions') }}
    group by form
),

found as (
    select
        specification || '_' || replace(estimates.parameter, '_per_quarter', '') as figure,
        estimates.estimate as ours,
        groups.n_groups
    from {{ ref('phillips_estimates') }} as estimates
    left join groups using (specification)
    where estimates.parameter not in ('nkpc_slope', 'calvo_theta')
    union all by name
    select
        'sectors' as figure,
        nullif(count(distinct sector) filter (sector != 'all'), 0) as ours
    from pricing
    union all by name
    select
        concat_ws('_', 'capacity', model, regressor) as figure,
        estimate as ours
    from {{ ref('capacity_regressions') }}
    union all by name
    select
        'purified_response_largest_t' as figure,
        max(abs(estimate / nullif(std_error, 0))) as ours
    from {{ ref('productivity_responses') }}
    where measure = 'purified_capital_labor'
),

-- No one but the authors has their records, so no figure is comparable.
figures as (
    select
        *,
        false as is_same_data
    from found
    where not exists (
        select 1 from {{ ref('phillips_notices') }}
        where code = 'demonstration'
    )
)

{{ beside_published('phillips', 'figures') }}
