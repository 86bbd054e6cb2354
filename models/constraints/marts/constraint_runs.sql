-- One row per variant that was estimated, with how it was run and whether it converged.
select
    variant,
    description,
    effort,
    chains::integer as chains,
    draws::integer as draws,
    if(is_dispersed, 'Dispersed about our mode', 'Our mode')
    || ', which was sought from the paper''s published mode' as started_from,
    largest_r_hat,
    fewest_effective_draws,
    has_converged,
    {{ quarter_start('last_t') }} as last_quarter
from {{ ref('int_constraint_variants_listed') }}
inner join {{ ref('int_constraint_runs_judged') }} using (variant)
order by variant
