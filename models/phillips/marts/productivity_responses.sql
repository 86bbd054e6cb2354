-- One row per measure of TFPQ, shock and horizon, with the response of aggregate productivity.
with

responses as (select * from {{ ref('est_productivity_responses') }}),

firms as (
    select
        measure,
        max(n_firms) as n_firms
    from {{ ref('int_productivity_aggregated') }}
    group by all
)

select
    responses.* exclude (failure),
    firms.n_firms
from responses
inner join firms using (measure)
where
    failure is null and {{ has_enough_firms('n_firms') }}
    and {{ is_released('est_phillips_disclosure', 'productivity') }}
order by measure, shock_name, horizon
