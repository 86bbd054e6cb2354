-- One row per variant that was estimated, with whether its chains converged. A parameter whose
-- draws are all equal has no R-hat. That is allowed for a duration, which may well be certain.
select
    variant,
    max(r_hat) as largest_r_hat,
    min(effective_draws) as fewest_effective_draws,
    coalesce(largest_r_hat < max(max_r_hat) and fewest_effective_draws >= max(min_effective), false)
    and count_if(t is null and r_hat is null) = 0 as has_converged,
    if(
        has_converged,
        null,
        format(
            'The chains have not converged (R-hat up to {:.2f}, {:.0f} effective draws or more). ',
            coalesce(largest_r_hat, 'inf'), coalesce(fewest_effective_draws, 0)
        ) || if(
            max(effort) = 'quick',
            'This short run started from the paper''s mode, so do not quote it.',
            'They stopped at their limit of draws, so do not quote them.'
        )
    ) as doubt
from {{ ref('est_constraint_convergence') }}
inner join {{ ref('int_constraint_variants_listed') }} using (variant)
group by variant
