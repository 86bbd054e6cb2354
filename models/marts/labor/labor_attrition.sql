with

w2 as (select * from {{ ref('stg_tax__w2') }}),

judged as (select * from {{ ref('int_labor_rows_judged') }}),

selected as (select * from {{ ref('int_labor_rows_selected') }}),

periods as (select * from {{ ref('int_labor_periods_listed') }}),

matches as (
    select * from {{ ref('int_labor_matches_collapsed') }}
    where is_baseline
),

sampled as (select * from {{ ref('int_labor_matches_sampled') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

spells as (select * from {{ ref('int_labor_stayers_selected') }}),

memberships as (
    select
        matches.n_years,
        matches.has_enough_movers,
        list(sampled.sample) as samples
    from matches
    left join sampled using (period, worker_id, firm_id)
    group by
        matches.period, matches.worker_id, matches.firm_id, matches.n_years,
        matches.has_enough_movers
),

match_years as (
    select
        *,
        unnest(range(n_years)) as copy
    from memberships
),

verdicts as (
    select
        'W-2 forms' as source,
        case
            when exists (
                select 1 from judged
                where judged.source = 'panel'
            ) then 1
            when row_number() over (partition by worker_id, year) > 1 then 2
        end as step
    from w2

    union all
    select
        if(judged.source = 'tax', 'Worker-years from W-2s', 'Rows of the panel') as source,
        case
            when judged.dropped_by_rule is not null then judged.dropped_by_rule
            when selected.worker_id is null then 8
            when not exists (
                select 1 from periods
                where judged.year between periods.first_year and periods.last_year
            ) then if(judged.source = 'tax', 9, 3)
        end as step
    from judged
    left join selected using (worker_id, year)

    union all
    select
        'Worker-years in periods, for the connected set' as source,
        case
            when not has_enough_movers then 1
            when not list_contains(samples, 'connected') then 2
        end as step
    from match_years

    union all
    select
        'Worker-years in periods, for the leave-out set' as source,
        if(list_contains(samples, 'leave_out'), null, 1) as step
    from match_years

    union all
    select
        'Worker-years, for stayer spells' as source,
        if(firms.market is null or firms.value_added_usd is null, 1, null) as step
    from selected
    left join firms on selected.firm_id = firms.firm_id and selected.year = firms.year

    union all
    select
        'Stayer spells' as source,
        dropped_by_rule as step
    from spells
)

{{ count_attrition('labor', 'verdicts', {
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
        'No positive earnings', 'Not the best-paid row of its worker-year', 'In no period',
    ],
    'Worker-years in periods, for the connected set': [
        'The firm has too few movers', 'Outside the largest connected set',
    ],
    'Worker-years in periods, for the leave-out set': [
        'Seen once, a cut vertex, or outside the largest set that is left',
    ],
    'Worker-years, for stayer spells': ['The firm has no market or value added that year'],
    'Stayer spells': ['The firm has too few stayers', 'The market has too few such firms'],
}) }}
