-- One row per variant, scenario, variable and quarter, with its posterior band.

-- The data appear as a scenario with no bands, and their inflation uses the model's fixed weights.
with

observed as (
    select
        variant,
        observable as variable,
        t,
        observable in ('hours', 'outlays_to_gdp') as is_level,
        if(is_level, 1, 4) * value as median
    from {{ ref('int_constraint_variants_demeaned') }}
),

inflation as (
    select
        observed.variant,
        'inflation' as variable,
        observed.t,
        false as is_level,
        sum(shares.value * observed.median) as median
    from observed
    inner join {{ ref('constraint_calibration') }} as shares
        on
            (observed.variable, shares.parameter)
            in (('goods_inflation', 'sC1'), ('services_inflation', 'sC2'))
    group by observed.variant, observed.t
    having count(*) = 2
),

paths as (select * from {{ ref('est_constraint_paths') }}),

data as (
    select * from observed
    semi join paths using (variant, variable)
    union all by name
    select * from inflation
),

stacked as (
    select * from paths
    union all by name
    select
        *,
        'data' as scenario
    from data
)

select
    variant,
    scenario,
    variable,
    {{ quarter_start('t') }} as quarter,
    {{ posterior_band() }},
    if(
        scenario = 'data',
        null,
        nullif(concat_ws(' ', doubt, if(t > {{ paper_last_quarter() }}, later_caveat, null)), '')
    ) as caveat
from stacked
cross join {{ ref('int_constraint_placebo_counted') }}
inner join {{ ref('int_constraint_runs_judged') }} using (variant)
order by variant, scenario, variable, quarter
