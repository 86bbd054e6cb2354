-- One row per variant and quarter, with the multipliers beside the index of supply chain pressure.
select
    paths.variant,
    {{ quarter_start('t') }} as quarter,
    paths.median as composite_markup,
    paths.p05,
    paths.p95,
    series.value as gscpi,
    corr(paths.median, series.value) over (partition by paths.variant) as correlation,
    runs.has_converged
from {{ ref('est_constraint_paths') }} as paths
inner join {{ ref('int_series_quarters_averaged') }} as series using (t)
inner join {{ ref('int_constraint_runs_judged') }} as runs using (variant)
where
    paths.scenario = 'fitted' and paths.variable = 'composite_markup' and series.series_id = 'GSCPI'
    and t >= {{ quarter_of('constraints_first_binding') }} - 1
order by paths.variant, quarter
