-- One row per cell that a mart might publish and part of it that is one firm's, for disclosure
-- control. These records have no workers, so the threshold on workers does not apply.
with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

contributions as (
    select
        'pricing' as kind,
        unnest(list_distinct(['all', sector])) as cell,
        source = 'nber' as is_public,
        firm_id,
        count(*) as n_rows,
        sum(weight) as amount,
        3 as n_parameters
    from panel
    where is_usable
    group by sector, source, firm_id

    union all by name
    select
        'demand' as kind,
        'all' as cell,
        firm_id,
        count(*) as n_rows,
        sum(weight) as amount
    from {{ ref('int_pricing_demand_shifted') }}
    group by firm_id

    union all by name
    select
        'inflation' as kind,
        t::varchar as cell,
        firm_id,
        1 as n_rows,
        sales as amount
    from panel
    where per_year = 4
    qualify lag(t) over (partition by series order by t) = t - 1

    union all by name
    select
        'production' as kind,
        sector as cell,
        source = 'nber' as is_public,
        firm_id,
        count(*) as n_rows,
        20 as n_parameters
    from {{ ref('int_production_years_selected') }}
    group by sector, source, firm_id

    union all by name
    select
        'capacity' as kind,
        'all' as cell,
        firm_id,
        count(*) as n_rows,
        10 as n_parameters
    from {{ ref('int_capacity_predictors_joined') }}
    where utilization is not null
    group by firm_id

    union all by name
    select
        'productivity' as kind,
        'all' as cell,
        firm_id,
        count(*) as n_rows,
        sum(sales) as amount
    from panel
    where source = 'records'
    group by firm_id

    -- A sector's change is a weighted sum of its industries', so they can be subtracted.
    union all by name
    select
        'price changes' as kind,
        unnest(['industry|' || industry, 'sector|' || sector, 'manufacturing|all']) || '|' || t
            as cell,
        t::varchar as universe,
        unnest(['industry', 'sector', 'manufacturing']) as level,
        list_position(['manufacturing', 'sector', 'industry'], level) as priority,
        firm_id,
        1 as n_rows,
        sales as amount
    from {{ ref('int_seller_prices_changed') }}
    where firm_id is not null and not is_excluded and log_change is not null
),

without_workers as (
    select
        *,
        {{ var('min_cell_workers') }} as n_workers
    from contributions
)

{{ list_cells('phillips', ['without_workers']) }}
