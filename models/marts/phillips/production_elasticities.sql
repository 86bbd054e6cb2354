with

sectors as (
    select * exclude (failure) from {{ ref('est_production_elasticities') }}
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
        sum(n_firms)::bigint as n_firms
    from sectors
    group by form, parameter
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
        if(
            bool_or(
                case
                    when ends_with(parameter, '_elasticity') then estimate not between 0 and 1
                    when ends_with(parameter, '_returns') then estimate not between 0 and 2
                end
            ) over (partition by sector, form),
            'An elasticity is outside 0 to 1, or the returns to scale outside 0 to 2.',
            null
        ),
        if(
            form in ('cobb_douglas', 'translog'),
            'The control for price pulls this form toward cost shares, with constant returns and '
            || 'no role for capital, whatever the truth.',
            null
        )
    ), '') as doubt,
    exists(select 1 from {{ ref('int_nber_industries_measured') }}) as is_demonstration
from with_means
order by sector, form, parameter
