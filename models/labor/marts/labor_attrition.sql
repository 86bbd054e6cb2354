{% set groupings = ['sex', 'age', 'tenure', 'ownership'] %}
{% set measures = ['net_value_added', 'ebitd', 'operating_profits'] %}

with

forms as (select * from {{ ref('int_tax_forms_counted') }}),

counted as (select * from {{ ref('int_labor_rows_counted') }}),

staffs as (select * from {{ ref('int_labor_staffs_counted') }}),

periods as (select * from {{ ref('int_labor_periods_listed') }}),

samples as (
    select
        {% for name in ['enough_movers', 'connected', 'leave_out'] %}
            sum(if(sample = '{{ name }}', n_obs, 0)) as n_{{ name }},
        {% endfor %}
        sum(if(sample = 'full', n_obs, 0)) as n_full
    from {{ ref('int_labor_samples_counted') }}
    having count(*) > 0
),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

stayers as (select * from {{ ref('int_stayer_firms_judged') }}),

cells as (
    select
        dimension,
        subgroup,
        sum(n_spells) as n_spells
    from {{ ref('int_stayer_cells_averaged') }}
    group by all
),

shocks as (select * from {{ ref('int_labor_shocks_measured') }}),

placed as (select * from {{ ref('int_labor_firms_placed') }}),

rated as (select * from {{ ref('int_labor_firms_priced') }}),

households as (select * from {{ ref('int_tax_incomes_binned') }}),

worker_years as (
    select
        coalesce(sum(n_obs) filter (source = 'tax'), 0) as from_forms,
        coalesce(bool_or(source = 'panel'), false) as has_panel
    from counted
),

verdicts as (
    select
        'W-2 forms' as source,
        unnest([null, if(has_panel, 1, 2)]) as step,
        unnest([from_forms, sum(n_forms) - from_forms]) as n
    from forms
    cross join worker_years
    group by from_forms, has_panel

    union all
    select
        if(counted.source = 'tax', 'Worker-years from W-2s', 'Rows of the panel') as source,
        case
            when dropped_by_rule is not null then dropped_by_rule
            when not exists (
                select 1 from periods
                where counted.year between periods.first_year and periods.last_year
            ) then if(counted.source = 'tax', 9, 5)
        end as step,
        n_obs as n
    from counted

    union all
    select
        'Worker-years in periods, for the connected set' as source,
        unnest([null, 1, 2]) as step,
        unnest([n_connected, n_full - n_enough_movers, n_enough_movers - n_connected]) as n
    from samples

    union all
    select
        'Worker-years in periods, for the leave-out set' as source,
        unnest([null, 1]) as step,
        unnest([n_leave_out, n_full - n_leave_out]) as n
    from samples

    union all
    select
        'Worker-years, for stayer spells' as source,
        if(firms.market is null or firms.value_added_usd is null, 1, null) as step,
        staffs.n_obs as n
    from staffs
    left join firms using (firm_number, year)

    union all
    select
        'Stayer spells' as source,
        dropped_by_rule as step,
        n_spells as n
    from stayers

    union all
    select
        'Stayer spells, by ' || dimensions.name as source,
        unnest([null, 1]) as step,
        unnest([
            sum(if(dimensions.name in (cells.dimension, cells.subgroup), cells.n_spells, 0)),
            sum(if(cells.dimension = 'all', cells.n_spells, 0))
            - sum(if(dimensions.name in (cells.dimension, cells.subgroup), cells.n_spells, 0))
        ]) as n
    from cells
    cross join unnest({{ groupings + measures }}) as dimensions (name)
    group by dimensions.name

    union all
    select
        'Worker-years in periods, for the adjustment' as source,
        unnest([null, 1]) as step,
        unnest([sum(n_workers), (select samples.n_full from samples) - sum(n_workers)]) as n
    from shocks
    having count(*) > 0

    union all
    select
        'Worker-years of the connected set, for the equilibrium' as source,
        if(placed.firm_id is null, 1, null) as step,
        rated.n_years as n
    from rated
    left join placed using (period, firm_id)

    union all
    select
        'Worker-years, for the labor share' as source,
        unnest([null, 1]) as step,
        unnest([n_obs - n_without_wage_bill, n_without_wage_bill]) as n
    from {{ ref('int_labor_markets_summed') }}

    union all
    select
        'Filer-years, for the tax function' as source,
        dropped_by_rule as step,
        n_obs as n
    from households
)

{% set rules = {
    'W-2 forms': ['A panel in labor/ is used in their place', 'A further form of a worker-year'],
    'Worker-years from W-2s': [
        'No positive earnings',
        'No year of birth',
        'Outside the age range',
        'The main employer has no business return',
        'The firm has no positive value added',
        'The firm has no valid industry or commuting zone',
        'An excluded industry',
        'Below the earnings floor',
        'In no period',
    ],
    'Rows of the panel': [
        'No positive earnings', 'Not the best-paid row of its worker-year',
        'Summed into another row of the same worker, employer and year',
        'No age, which the controls need', 'In no period',
    ],
    'Worker-years in periods, for the connected set': [
        'The firm has too few movers', 'Outside the largest connected set',
    ],
    'Worker-years in periods, for the leave-out set': [
        'Seen once, a cut vertex, or outside the largest set that is left',
    ],
    'Worker-years, for stayer spells': ['The firm has no market or value added that year'],
    'Stayer spells': [
        'The firm has too few stayers', 'The market has too few such firms', 'Under eight years',
    ],
    'Worker-years in periods, for the adjustment': [
        'The firm has no market or value added that year, so pay is kept unadjusted',
    ],
    'Worker-years of the connected set, for the equilibrium': ['The firm has no market'],
    'Worker-years, for the labor share': ['No wage bill, so the sum of earnings stands in for it'],
    'Filer-years, for the tax function': [
        'Gross or net income is unknown', 'Below the earnings floor', 'No positive net income',
    ],
} %}
{% for name in groupings %}
    {% set _ = rules.update({'Stayer spells, by ' ~ name: ['The group is unknown']}) %}
{% endfor %}
{% for name in measures %}
    {% set _ = rules.update({'Stayer spells, by ' ~ name: ['It is unknown or not positive']}) %}
{% endfor %}

{{ count_attrition('labor', 'verdicts', rules, weight='n') }}
