-- One row per series, period, role and instrument of the pricing equation. Cost takes the first
-- `source` that it has: the user's own columns; lagged quarterly or yearly TFPQ, if most rows have
-- it; lagged cost. Ours are at least two periods old by default. TFPQ and cost share the noise in
-- their own period's price, and a cost that is booked in the wrong quarter is an error in two
-- quarters. `age` is the lag in periods, where phillips_instrument_lag sets it.
{% set lag = var('phillips_instrument_lag') %}

with

panel as (select * from {{ ref('int_pricing_panel_combined') }}),

given as (select * from {{ ref('int_price_panel_read') }}),

quarters as (select * from {{ ref('int_firm_quarters_measured') }}),

years as (
    select * from {{ ref('int_production_years_measured') }}
    where source = 'panel' and form in ('no_control', 'gnr')
),

rates as (select * from {{ ref('int_exchange_rates_weighted') }}),

candidates as (
    select
        panel.series,
        t,
        'given' as source,
        'cost' as role,
        'z_' || unnest(map_keys(given.instruments)) as instrument,
        unnest(map_values(given.instruments)) as value,
        null::integer as age
    from panel
    inner join given using (firm_id, industry, t)

    union all
    select
        panel.series,
        panel.t,
        'quarterly_tfpq' as source,
        unnest(['cost', 'translog', 'purified_capital', 'purified_capital_labor']) as role,
        'tfpq' as instrument,
        unnest([tfpq, tfpq_translog_no_control, tfpq_purified_capital, tfpq_purified_capital_labor])
            as value,
        {{ lag }} as age
    from panel
    inner join quarters on panel.firm_id = quarters.firm_id and panel.t - {{ lag }} = quarters.t
    where panel.source = 'records'

    union all
    select
        panel.series,
        panel.t,
        'yearly_tfpq' as source,
        'cost' as role,
        'yearly tfpq' as instrument,
        years.tfpq as value,
        null as age
    from panel
    inner join years
        on panel.firm_id = years.firm_id and (panel.t - 1) // panel.per_year - 1 = years.year

    union all
    select
        series,
        t + periods as t,
        'lagged_cost' as source,
        'cost' as role,
        unnest(['lagged cost', 'lagged competitors']) as instrument,
        unnest([cost, competitors]) as value,
        periods as age
    from (
        select
            *,
            greatest(
                ceil({{ lag }} * per_year / 4)::integer,
                least({{ lag }}, {{ threshold('instrument_age') }})
            ) as periods
        from panel
    ) as aged

    union all
    select
        panel.series,
        panel.t,
        'exchange_rates' as source,
        'competitors' as role,
        'exchange rates' as instrument,
        rates.log_rate as value,
        null as age
    from panel
    inner join rates on panel.industry = rates.industry and panel.t - 1 = rates.t
    where panel.source = 'records'
),

preferred as (
    select
        role,
        source
    from candidates
    where value is not null
    group by role, source
    having
        role != 'cost' or source in ('given', 'lagged_cost')
        or 2 * count(*) > (select count(*) from panel)
    qualify row_number() over (
        partition by role
        order by list_position(['given', 'quarterly_tfpq', 'yearly_tfpq', 'lagged_cost'], source)
    ) = 1
)

select * exclude (source)
from candidates
semi join preferred using (role, source)
where value is not null
