-- One row per specification and parameter that may be published, before it is given a standing.
with

pricing as (
    select * replace (concat_ws('_', specification, nullif(sector, 'all')) as specification)
    from {{ ref('pricing_equations') }}
),

output_based as (
    select
        *,
        'output_based' as specification
    from {{ ref('output_based_slope') }}
),

scaled as (select * exclude (form) from {{ ref('int_slopes_scaled') }}),

fit as (
    select
        'aggregate_fit' as specification,
        unnest(['correlation', 'yearly_correlation']) as parameter,
        unnest([corr(actual_pct, implied_pct), corr(actual_yearly_pct, implied_yearly_pct)])
            as estimate,
        count(*) as n_obs
    from {{ ref('inflation_fit') }}
    having count(actual_yearly_pct) > 2
),

production as (
    select
        *,
        concat_ws('_', form, nullif(sector, 'all')) as specification
    from (
        select * from {{ ref('production_elasticities') }}
        union all by name
        select
            sector,
            sector_name,
            form,
            'first_stage_squares' as parameter,
            first_stage_squares as estimate,
            n_obs,
            is_comparison
        from {{ ref('production_functions') }}
        where first_stage_squares is not null
    ) as both_stages
)

select
    specification,
    parameter,
    coalesce(stacked.sector, 'all') as sector,
    sector_name,
    estimate,
    std_error,
    ci_low,
    ci_high,
    n_obs,
    coalesce(is_comparison, false) as is_comparison,
    form is not null as is_production
from (
    {{ stack_by_name(
        ['pricing', 'output_based', 'scaled', 'fit', 'production'], {'form': 'varchar'}
    ) }}
) as stacked
