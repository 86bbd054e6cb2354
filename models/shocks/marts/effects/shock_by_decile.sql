-- One row per shock, table, markup and income decile.
with categories as (
    select
        effects.*,
        tables.level,
        spending.weight as pce_weight
    from {{ ref('shock_by_category') }} as effects
    inner join {{ ref('economy_tables') }} as tables using (economy, source, year)
    inner join {{ ref('economy_categories') }} as spending using (economy, source, year)
    where effects.pce_line = spending.category
)

{{ cost_by_decile('categories', shock_key()) }}
