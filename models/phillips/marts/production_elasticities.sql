-- One row per released sector, form and parameter. The sector `all` is the mean of the sectors.
with

sectors as (
    select
        * exclude (failure),
        bool_and(
            case
                when ends_with(parameter, '_elasticity') then estimate between 0 and 1
                when ends_with(parameter, '_returns')
                    then estimate between 0 and {{ threshold('highest_returns') }}
            end
        ) over (partition by sector, form) as is_in_range
    from {{ ref('est_production_elasticities') }}
    where
        failure is null
        and {{ is_released('est_phillips_disclosure', 'production', ['sector']) }}
        and (
            {{ has_enough_firms('n_firms') }}
            or exists (select 1 from {{ ref('int_nber_industries_measured') }})
        )
),

with_means as (
    select * from sectors
    where sector != 'all'
    union all by name
    select
        'all' as sector,
        form,
        parameter,
        avg(estimate) as estimate,
        if(count(std_error) = count(*), sqrt(sum(std_error ^ 2)) / count(*), null) as std_error,
        sum(n_obs)::bigint as n_obs,
        sum(n_firms)::bigint as n_firms,
        max(failed_share) as failed_share,
        bool_and(is_in_range) as is_in_range
    from sectors
    group by form, parameter
),

labelled as (
    select
        *,
        form in ('cobb_douglas', 'translog') as is_comparison
    from with_means
)

select
    sector,
    form,
    parameter,
    estimate,
    std_error,
    estimate - 1.96 * std_error as ci_low,
    estimate + 1.96 * std_error as ci_high,
    n_obs,
    n_firms,
    nullif(concat_ws(
        ' ',
        if(is_comparison, 'It returns cost shares, and is for comparison only.', null),
        if(is_in_range, null, 'In a sector that it rests on, an elasticity is impossible.')
    ), '') as doubt,
    exists(select 1 from {{ ref('int_nber_industries_measured') }}) as is_demonstration,
    is_comparison,
    is_in_range,
    failed_share,
    {{ sector_name() }} as sector_name
from labelled
order by sector, form, parameter
