-- Compare the margins of equation 26 with those of the accounts. They can differ because the
-- equation infers spending on materials, and the accounts observe it.
select
    paths.method,
    year,
    format(
        'In {} this residual puts margins at {:.1f} points, where the accounts show {:.1f}. '
        || 'Equation 26 infers spending on materials from labor and prices, so it books a shift '
        || 'between pay and materials as margin.',
        year, paths.margins_pp, accounts.margins_pp
    ) as doubt
from {{ ref('inflation_paths') }} as paths
inner join {{ ref('inflation_accounts') }} as accounts using (year)
where
    paths.method != 'single_pass' and not paths.is_detrended and not paths.is_cumulative
    and abs(paths.margins_pp - accounts.margins_pp) > 1
