-- Each firm's part of each published cell, for disclosure control. Workers are counted as rows over
-- years. A worker has one row a year, so this is the fewest that the cell can hold.
-- A firm's number serves as its firm_id. In a weighted statistic, a firm's amount is its weight.
with

periods as (
    select
        period,
        last_year - first_year + 1 as n_years
    from {{ ref('int_labor_periods_listed') }}
),

markets as (select * from {{ ref('int_labor_markets_summed') }}),

span as (select count(distinct year) as n_years from {{ ref('int_labor_staffs_counted') }}),

firm_years as (
    select
        staffs.* exclude (firm_id, firm_number),
        firm_number as firm_id,
        firms.market,
        firms.broad_market,
        firms.value_added_usd,
        firms.wage_bill_usd,
        if(firms.wage_bill_usd > 0, firms.wage_bill_usd, staffs.earnings_usd) as labor_cost_usd,
        span.n_years
    from {{ ref('int_labor_staffs_counted') }} as staffs
    cross join span
    left join {{ ref('int_labor_firms_combined') }} as firms using (firm_number, year)
),

firm_sums as (
    select
        firm_id,
        n_years,
        list_distinct(['all', broad_market]) as broad_markets,
        value_added_usd is not null as has_value_added,
        wage_bill_usd is not null as has_wage_bill,
        {% for name, weight in {
            'n_rows': '1',
            'value_added': 'value_added_usd / n_obs',
            'wage_bill': 'wage_bill_usd / n_obs',
            'labor_cost': 'labor_cost_usd / n_obs',
        }.items() %}
            unnest([
                sum(n_obs * {{ weight }}),
                sum(n_movers * {{ weight }}),
                sum(n_stayers * {{ weight }})
            ]) as {{ name }},
        {% endfor %}
        unnest(['full', 'movers', 'stayers']) as sample
    from firm_years
    group by firm_id, n_years, broad_market, has_value_added, has_wage_bill
),

in_markets as (
    select
        *,
        unnest(broad_markets) as broad_market
    from firm_sums
    where n_rows > 0
),

-- Value added less the wage bill is profits, so a cell of value added is judged with both.
{% for kind, (amount, cost, condition) in {
    'descriptives': ('null', 'null', 'true'),
    'value_added': ('value_added', 'labor_cost', 'has_value_added'),
    'wage_bill': ('wage_bill', 'null', 'has_wage_bill'),
}.items() %}
    {{ kind }}_cells as (
        select
            '{{ kind }}' as kind,
            {{ cell_name(['sample', 'broad_market']) }} as cell,
            kind as universe,
            if(broad_market = 'all', 2, 4) + (sample != 'full')::integer as priority,
            firm_id,
            n_rows,
            n_rows / n_years as n_workers,
            {{ amount }} as amount,
            {{ cost }} as amount_2
        from in_markets
        where {{ condition }}
    ),
{% endfor %}

stayers as (
    select
        'stayers' as kind,
        {{ cell_name(['dimension', 'subgroup']) }} as cell,
        firm_number as firm_id,
        sum(n_spells) as n_rows,
        max(n_spells) as n_workers,
        sum(weight) as amount,
        10 as n_parameters
    from {{ ref('int_stayer_cells_averaged') }}
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
    group by dimension, subgroup, firm_number
),

-- The row `all` of the rents is the mean of the broad markets that have stayers.
rent_firms as (
    select
        firm_years.firm_id,
        unnest([
            'pooled',
            markets.broad_market,
            if(
                'broad_market|' || markets.broad_market in (select stayers.cell from stayers),
                'all',
                null
            )
        ]) as cell,
        sum(firm_years.n_obs) as n_rows,
        sum(firm_years.n_obs / firm_years.n_years) as n_workers,
        sum(firm_years.value_added_usd) as amount,
        sum(firm_years.labor_cost_usd) as amount_2,
        sum(firm_years.earnings_usd) as amount_3
    from firm_years
    inner join markets using (market)
    where firm_years.value_added_usd is not null
    group by firm_years.firm_id, markets.broad_market
),

rents as (
    select
        *,
        'rents' as kind,
        'value_added' as universe,
        case cell when 'pooled' then 0 when 'all' then 6 else 1 end as priority
    from rent_firms
    where
        cell in ('pooled', 'all') and exists (select 1 from stayers)
        or 'broad_market|' || cell in (select stayers.cell from stayers)
),

sampled as (
    select * rename (firm_number as firm_id, n_obs as n_rows)
    from {{ ref('int_labor_firms_counted') }}
),

weighting as (
    select count(*) filter (is_weight) > 0 as is_weighted
    from {{ ref('int_labor_columns_listed') }}
),

weights as (
    select
        period,
        sample,
        number as firm_id,
        weight
    from {{ ref('est_labor_joint') }}
    where kind = 'firm'
),

classes as (
    select * rename (firm_number as firm_id) from {{ ref('int_labor_firms_classed') }}
    where n_classes = {{ var('labor_classes') }}
),

by_period as (
    select
        period,
        'samples' as kind,
        {{ cell_name(['period', 'sample']) }} as cell,
        'variance' as universe,
        (sample = 'connected')::integer as priority,
        true as may_coarsen,
        firm_id,
        n_rows,
        if(is_weighted, weights.weight, null) as amount,
        sum(n_effects) over (partition by period, sample)::bigint as n_parameters
    from sampled
    cross join weighting
    left join weights using (period, sample, firm_id)
    where sample in ('connected', 'leave_out')

    union all by name
    select
        period,
        'samples' as kind,
        {{ cell_name(['period', 'sample']) }} as cell,
        firm_id,
        n_rows
    from sampled
    where sample in ('full', 'enough_movers')

    union all by name
    select
        period,
        'groups' as kind,
        {{ cell_name(['period', 'dimension', 'subgroup']) }} as cell,
        'variance' as universe,
        2 as priority,
        true as may_coarsen,
        number as firm_id,
        n_obs as n_rows,
        if(is_weighted, weight, null) as amount
    from {{ ref('est_group_variance') }}
    cross join weighting
    where number is not null

    -- Of two floors that hardly differ, one is withheld. Beside another sample, it may be rounded.
    union all by name
    select
        period,
        unnest(['floors', 'floor steps']) as kind,
        {{ cell_name(['period', 'floor_usd']) }} as cell,
        unnest(['variance', 'floors ' || period]) as universe,
        if(floor_usd = {{ var('labor_earnings_floor') }}, 3, 4) as priority,
        unnest([true, false]) as may_coarsen,
        firm_number as firm_id,
        n_obs as n_rows
    from {{ ref('est_floor_fits') }}
    where firm_number is not null

    -- Net pay has mean zero over the full sample, which is as good as a published total.
    union all by name
    select
        period,
        'classes' as kind,
        period as cell,
        'mean pay ' || period as universe,
        0 as priority,
        firm_id,
        n_rows
    from sampled
    where sample = 'full'

    union all by name
    select
        period,
        'classes' as kind,
        {{ cell_name(['period', 'classes.firm_class']) }} as cell,
        'mean pay ' || period as universe,
        1 as priority,
        firm_id,
        sampled.n_rows
    from sampled
    inner join classes using (period, sample, firm_id)
    where sampled.sample = 'connected'

    union all by name
    select
        period,
        unnest(['economies', 'fundamentals']) as kind,
        unnest([period, {{ cell_name(['period', 'firm_class']) }}]) as cell,
        firm_number as firm_id,
        n_years as n_rows
    from {{ ref('int_labor_firms_parameterized') }}

    union all by name
    select
        period,
        'quality bins' as kind,
        {{ cell_name(['period', 'quality_bin']) }} as cell,
        firms.firm_number as firm_id,
        firms.n_years as n_rows
    from {{ ref('int_labor_staffs_mixed') }}
    inner join {{ ref('int_labor_firms_parameterized') }} as firms
        using (period, market_type, firm_class)

    union all by name
    select
        period,
        'ranking' as kind,
        period as cell,
        firms.firm_number as firm_id,
        ranked.moves_in as n_rows
    from {{ ref('est_firm_values') }} as ranked
    inner join {{ ref('int_labor_firm_ids_numbered') }} as firms on ranked.firm = firms.firm_id

    union all by name
    select
        period,
        'controls' as kind,
        {{ cell_name(['period', 'sample', 'term']) }} as cell,
        number as firm_id,
        n_obs as n_rows,
        weight as amount,
        n_firms
    from {{ ref('est_labor_joint') }}
    where kind = 'support'

    union all by name
    select
        period,
        'covariates' as kind,
        {{ cell_name(['period', 'term']) }} as cell,
        number as firm_id,
        n_obs as n_rows,
        weight as amount,
        n_firms
    from {{ ref('est_effect_regressions') }}
    where number is not null
),

period_cells as (
    select
        by_period.* exclude (period),
        by_period.n_rows / periods.n_years as n_workers
    from by_period
    inner join periods using (period)
),

-- A move's two ends are judged apart, since either can be a few firms.
moves as (
    select
        unnest(['origins', 'destinations']) as kind,
        {{ cell_name(['period', 'from_quartile', 'to_quartile']) }} as cell,
        unnest([origin, destination]) as firm_id,
        n_moves as n_rows
    from {{ ref('int_labor_moves_traced') }}
),

-- The contributors to the tax function are its filers.
filers as (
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

{{ list_cells('labor', [
    'descriptives_cells', 'value_added_cells', 'wage_bill_cells', 'stayers', 'rents',
    'period_cells', 'moves', 'filers',
]) }}
