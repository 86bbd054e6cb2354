-- One row per kind of cell, cell and firm, for the ranking of firms and the movers' event study.
with

ranked as (
    select
        period,
        'ranking' as kind,
        period as cell,
        firms.firm_number as firm_id,
        firm_values.moves_in as n_rows
    from {{ ref('est_firm_values') }} as firm_values
    inner join {{ ref('int_labor_firm_ids_numbered') }} as firms on firm_values.firm = firms.firm_id
),

ranking as (
    {{ with_fewest_workers(['ranked']) }}
),

-- A move's two ends are judged apart, since either can be a few firms.
ends as (
    {% for side in ['origin', 'destination'] %}
        select
            '{{ side }}s' as kind,
            {{ cell_name(['period', 'from_quartile', 'to_quartile']) }} as cell,
            {{ side }} as firm_id,
            sum(n_moves) as n_rows
        from {{ ref('int_labor_move_events_summed') }}
        group by period, from_quartile, to_quartile, {{ side }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

{{ list_cells('labor', ['ranking', 'ends']) }}
