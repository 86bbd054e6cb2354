-- One row per notice on the production functions. A sector's notice is also about the mean of the
-- sectors, and about any slope whose cost, instrument or returns to scale come from that form.
with

uses as (
    select
        'translog_no_control' as form,
        regexp_escape(specification) || '(_.*)?' as pattern
    from {{ ref('pricing_specifications') }}
    where cost = 'cost_variable_returns'
    union
    select
        form,
        regexp_escape(specification) as pattern
    from {{ ref('int_slopes_scaled') }}
),

dependents as (
    select
        form,
        string_agg(pattern, '|' order by pattern) as pattern
    from uses
    group by form
),

fits as (
    select distinct
        form,
        sector,
        elasticities.sector_name,
        {{ specification_words('phillips', 'elasticities.form') }} as words,
        concat_ws('_', form, nullif(sector, 'all')) as specification,
        elasticities.is_comparison,
        elasticities.is_in_range,
        elasticities.failed_share,
        functions.starts_at_optimum
    from {{ ref('production_elasticities') }} as elasticities
    inner join {{ ref('production_functions') }} as functions using (form, sector)
),

failed as (
    select form from {{ ref('est_production_elasticities') }}
    where
        failure is not null
        and {{ is_released('est_phillips_disclosure', 'production', ['sector']) }}
),

checks as (
    select
        fits.*,
        {{ notice('comparison', 'doubtful', warns=false) }},
        'This form is for comparison only: its control for price pulls it toward cost shares, with '
        || 'constant returns and no role for capital, whatever the truth.' as notice
    from fits
    where is_comparison

    union all
    select
        fits.*,
        {{ notice('impossible_elasticity', 'doubtful') }},
        'In a sector that it rests on, an elasticity is outside 0 to 1, or the returns to scale '
        || 'outside 0 to {{ threshold('highest_returns') }}.' as notice
    from fits
    where not is_in_range

    union all
    select
        fits.*,
        {{ notice('one_start', 'doubtful') }},
        'Only one start reached the best fit, so it may not be the global optimum.' as notice
    from fits
    where starts_at_optimum <= 1

    union all
    select
        fits.*,
        {{ notice('many_failed_draws', 'doubtful') }},
        'Over {{ in_words(threshold('failed_production_draws')) }} of the bootstrap''s draws '
        || 'failed, so the errors may be too small.' as notice
    from fits
    where failed_share > {{ threshold('failed_production_draws') }}

    union all
    select
        fits.*,
        {{ notice('failed_draws', warns=false) }},
        'Up to {{ in_words(threshold('failed_production_draws')) }} of the bootstrap''s draws '
        || 'failed, and the errors leave them out.' as notice
    from fits
    where failed_share > 0 and failed_share <= {{ threshold('failed_production_draws') }}

    union all
    select
        fits.*,
        {{ notice('failed_sectors', 'doubtful', warns=false) }},
        'The mean leaves out sectors that could not be estimated.' as notice
    from fits
    where sector = 'all' and form in (select failed.form from failed)

    union all
    select
        fits.*,
        {{ notice('flexible_prices', 'illustrative', warns=false) }},
        'The production function takes prices as flexible, and inputs as of the same quality in '
        || 'all firms. Sticky prices make it overstate the returns to scale.' as notice
    from fits
    where ends_with(form, 'no_control')

    union all
    select
        fits.*,
        {{ notice('gross_output', 'illustrative', warns=false) }},
        'Materials are identified only if their prices differ between firms and last.' as notice
    from fits
    where ends_with(form, '_gross')
)

select
    code,
    standing,
    is_warning and not is_comparison as is_warning,
    'production functions (' || {{ fits_in_words() }} || ')' as estimate,
    concat_ws(
        '|',
        string_agg(distinct form, '|' order by form),
        string_agg(regexp_escape(specification), '|' order by specification)
        filter (sector != 'all'),
        string_agg(distinct dependents.pattern, '|' order by dependents.pattern)
    ) as specification,
    notice
from checks
left join dependents using (form)
group by code, standing, checks.is_warning, is_comparison, notice
