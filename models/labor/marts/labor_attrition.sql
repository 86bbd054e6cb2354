-- One row per source of rows and rule applied to it, with the rows that it drops and leaves.
{% set weight = weight_column(ref('int_labor_staffs_counted'), counts_workers=true) %}
{% set groupings = ['sex', 'age', 'tenure', 'ownership'] %}
{% set measures = ['net_value_added', 'ebitd', 'operating_profits'] %}
{% set rules = {
    'W-2 forms': {
        'has_panel': 'A panel in labor/ is used in their place',
        'further_form': 'A further form of a worker-year',
    },
    'Worker-years from W-2s': {
        'no_earnings': 'No positive earnings',
        'no_age': 'No year of birth',
        'age_range': 'Outside the age range',
        'no_return': 'The main employer has no business return',
        'no_value_added': 'The firm has no positive value added',
        'no_market': 'The firm has no valid industry or commuting zone',
        'industry': 'An excluded industry',
        'earnings_floor': 'Below the earnings floor',
        'no_period': 'In no period',
    },
    'Rows of the panel': {
        'no_earnings': 'No positive earnings',
        'second_job': 'Not the best-paid row of its worker-year',
        'repeated_row': 'Summed into another row of the same worker, employer and year',
        'no_age': 'No age, which the controls need',
        'no_period': 'In no period',
    },
    'Worker-years in periods, for the connected set': {
        'few_movers': 'The firm has too few movers',
        'unconnected': 'Outside the largest connected set',
    },
    'Worker-years in periods, for the leave-out set': {
        'unconnected': 'Seen once, a cut vertex, or outside the largest set that is left',
    },
    'Worker-years, for stayer spells': {
        'no_accounts': 'The firm has no market or value added that year',
    },
    'Stayer spells': {
        'few_stayers': 'The firm has too few stayers',
        'few_firms': 'The market has too few such firms',
        'short_spells': 'Under eight years',
    },
    'Worker-years in periods, for the adjustment': {
        'no_accounts': 'The firm has no market or value added that year, so pay is kept unadjusted',
    },
    'Worker-years of the connected set, for the equilibrium': {
        'no_market': 'The firm has no market',
    },
    'Worker-years, for the labor share': {
        'no_wage_bill': 'No wage bill' if weight == 'sampling_weight'
            else 'No wage bill, so the sum of earnings stands in for it',
    },
    'Filer-years, for the tax function': {
        'no_income': 'Gross or net income is unknown',
        'earnings_floor': 'Below the earnings floor',
        'no_net_income': 'No positive net income',
    },
} %}
{% for name in groupings + measures %}
    {% set _ = rules.update({'Stayer spells, by ' ~ name: {
        'unknown': 'The group is unknown' if name in groupings else 'It is unknown or not positive',
    } }) %}
{% endfor %}

with

forms as (select * from {{ ref('int_tax_forms_counted') }}),

counted as (select * from {{ ref('int_labor_years_and_ages_counted') }}),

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
        unnest([null, if(has_panel, 'has_panel', 'further_form')]) as dropped_by_rule,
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
            ) then 'no_period'
        end as dropped_by_rule,
        n_obs as n
    from counted

    union all
    select
        'Worker-years in periods, for the connected set' as source,
        unnest([null, 'few_movers', 'unconnected']) as dropped_by_rule,
        unnest([n_connected, n_full - n_enough_movers, n_enough_movers - n_connected]) as n
    from samples

    union all
    select
        'Worker-years in periods, for the leave-out set' as source,
        unnest([null, 'unconnected']) as dropped_by_rule,
        unnest([n_leave_out, n_full - n_leave_out]) as n
    from samples

    union all
    select
        'Worker-years, for stayer spells' as source,
        if(firms.market is null or firms.value_added_usd is null, 'no_accounts', null)
            as dropped_by_rule,
        staffs.n_obs as n
    from staffs
    left join firms using (firm_number, year)

    union all
    select
        'Stayer spells' as source,
        dropped_by_rule,
        n_spells as n
    from stayers

    union all
    select
        'Stayer spells, by ' || dimensions.name as source,
        unnest([null, 'unknown']) as dropped_by_rule,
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
        unnest([null, 'no_accounts']) as dropped_by_rule,
        unnest([sum(n_workers), (select samples.n_full from samples) - sum(n_workers)]) as n
    from shocks
    having count(*) > 0

    union all
    select
        'Worker-years of the connected set, for the equilibrium' as source,
        if(placed.firm_id is null, 'no_market', null) as dropped_by_rule,
        rated.n_years as n
    from rated
    left join placed using (period, firm_id)

    union all
    select
        'Worker-years, for the labor share' as source,
        unnest([null, 'no_wage_bill']) as dropped_by_rule,
        unnest([n_obs - n_without_wage_bill, n_without_wage_bill]) as n
    from {{ ref('int_labor_markets_summed') }}

    union all
    select
        'Filer-years, for the tax function' as source,
        dropped_by_rule,
        n_obs as n
    from households
)

{{ count_attrition('labor', 'verdicts', rules, weight='n') }}
