-- One row per kind of cell, cell and firm, for the ranking of firms and the movers' event study.
{% set weight = weight_column(ref('int_labor_move_events_summed')) %}
{% set flow_weight = weight_column(ref('int_labor_flows_counted')) %}

with

firm_values as (select * from {{ ref('est_firm_values') }}),

-- Of the moves within the ranked set. It is empty unless they have weights.
weights as (
    select
        flows.period,
        flows.destination as firm,
        sum({{ flow_weight or 'null' }}::double) as amount
    from {{ ref('int_labor_flows_counted') }} as flows
    semi join firm_values on flows.period = firm_values.period and flows.origin = firm_values.firm
    where {{ 'true' if flow_weight else 'false' }}
    group by flows.period, flows.destination
),

ranked as (
    select
        period,
        'ranking' as kind,
        period as cell,
        firms.firm_number as firm_id,
        firm_values.moves_in as n_rows,
        weights.amount
    from firm_values
    left join weights using (period, firm)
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
            sum(n_moves) as n_rows,
            sum({{ weight or 'null' }}::double) as amount
        from {{ ref('int_labor_move_events_summed') }}
        group by period, from_quartile, to_quartile, {{ side }}
        {{ 'union all' if not loop.last }}
    {% endfor %}
)

{{ list_cells('labor', ['ranking', 'ends']) }}
