-- One row per kind of cell, cell and firm, for the marts of the equilibrium.
{% set weight = weight_column(ref('int_labor_firms_parameterized')) or 'null' %}

with

firms as (select * from {{ ref('int_labor_firms_parameterized') }}),

economies as (
    select
        period,
        unnest(['economies', 'fundamentals']) as kind,
        unnest([period, {{ cell_name(['period', 'firm_class']) }}]) as cell,
        firm_number as firm_id,
        n_years as n_rows,
        {{ weight }}::double as amount
    from firms
),

bins as (
    select
        period,
        'quality bins' as kind,
        {{ cell_name(['period', 'quality_bin']) }} as cell,
        firms.firm_number as firm_id,
        firms.n_years as n_rows,
        {{ weight }}::double as amount
    from {{ ref('int_labor_staffs_mixed') }}
    inner join firms using (period, market_type, firm_class)
),

cells as (
    {{ with_fewest_workers(['economies', 'bins']) }}
)

{{ list_cells('labor', ['cells']) }}
