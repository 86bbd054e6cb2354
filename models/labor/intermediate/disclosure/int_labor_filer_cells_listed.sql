-- One row per kind of cell, cell and bin of income, for the tax function. Its contributors are
-- filers, so a row stands for a bin's filers as so many equal firms.
with filers as (
    select
        unnest(['incomes', 'tax function']) as kind,
        unnest([{{ cell_name(['log_gross_income']) }}, 'all']) as cell,
        round(10 * log_gross_income)::integer as firm_id,
        n_filers as n_firms,
        n_filers as n_workers,
        n_obs as n_rows
    from {{ ref('int_tax_incomes_binned') }}
    where dropped_by_rule is null
)

{{ list_cells('labor', ['filers']) }}
