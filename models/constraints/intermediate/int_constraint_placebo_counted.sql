-- One row: the count of quarters before the pandemic in which the placebo finds a binding
-- constraint, and the caveat on results after the paper's sample. By the paper's footnote 27, the
-- likeliest duration should be zero in all of them.
with

quarters as (
    select
        quarter,
        bool_or(mode > 0) as binds
    from {{ ref('constraint_durations') }}
    where
        variant = 'placebo'
        and quarter < {{ quarter_start(quarter_of('constraints_first_binding')) }}
    group by quarter
),

counted as (
    select
        count(*) as n_quarters,
        count_if(binds)::integer as n_binding,
        format(
            '{}Q{} to {}Q{}',
            year(min(quarter)),
            quarter(min(quarter)),
            year(max(quarter)),
            quarter(max(quarter))
        )
            as period
    from quarters
)

select
    *,
    'The sample runs past the paper''s 2023Q4, and the model has no tariff. ' || case
        when
            n_quarters = 0
            then 'No placebo was run to show whether it books other shocks as constraints. '
        when n_binding > 0
            then format(
                'It fails its placebo, finding constraints in {} of {} quiet quarters from {}. ',
                n_binding, n_quarters, period
            )
        else 'It passes its placebo. '
    end || 'Do not quote its split of the later quarters.' as later_caveat
from counted
