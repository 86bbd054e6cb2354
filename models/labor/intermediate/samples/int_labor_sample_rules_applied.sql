-- One row per worker and year of the W-2s, or per row of the user's panel, with the first sample
-- rule that drops it. labor_attrition has the rules in words.
--
-- A panel replaces the tax data. Its rows are dropped only if they have no pay, are outside the
-- main job, or lack an age that the controls need. Tax rows keep nominal wages and no log, which
-- take a fifth of the disk.
with

given as (
    select * from {{ ref('stg_labor__worker_years') }}
    inner join {{ ref('int_labor_worker_ids_numbered') }} using (worker_id)
    inner join {{ ref('int_labor_firm_ids_numbered') }} using (firm_id)
    where {{ in_slice('worker_key', 60) }}
),

-- A worker-year's rows at one employer are summed, as W-2s are.
repeats as (
    select
        worker_key,
        firm_number,
        year,
        sum(earnings_usd) as summed_usd,
        ln(sum(exp(least(log_earnings, 700))) filter (log_earnings is not null)) as summed_log
    from given
    group by worker_key, firm_number, year
    having count(*) > 1
),

panel as (
    select
        given.* exclude (worker_id, firm_id, log_earnings, earnings_usd, path, source_row),
        given.earnings_usd as own_usd,
        coalesce(repeats.summed_usd, given.earnings_usd) as earnings_usd,
        coalesce(
            repeats.summed_log,
            given.log_earnings,
            {{ log_if_positive('coalesce(repeats.summed_usd, given.earnings_usd)') }}
        ) as log_pay,
        given.log_earnings as own_log
    from given
    left join repeats
        on
            given.worker_key = repeats.worker_key and given.firm_number = repeats.firm_number
            and given.year = repeats.year
),

workers as (
    select * from {{ ref('int_tax_jobs_aged') }}
    where {{ in_slice('worker_key', 60) }}
),

firms as (
    select
        firm_number,
        year,
        case
            when value_added_usd is null then 'no_value_added'
            when market is null then 'no_market'
            when list_contains({{ var('labor_excluded_industries') }}::varchar[], industry)
                then 'industry'
        end as failed_rule
    from {{ ref('int_tax_firms_measured') }}
),

-- A panel with no ages at all has year effects alone.
ages as (
    select count(age) > 0 and '{{ var("labor_controls") }}' = 'year_age' as needs_age
    from {{ ref('stg_labor__worker_years') }}
),

own_rows as (
    select
        'panel' as source,
        panel.* exclude (own_usd, own_log),
        case
            when log_pay is null then 'no_earnings'
            when first_value(firm_number) over by_pay != firm_number then 'second_job'
            when row_number() over by_pay > 1 then 'repeated_row'
            when needs_age and age is null then 'no_age'
        end as dropped_by_rule
    from panel
    cross join ages
    window by_pay as (
        partition by worker_key, year
        order by
            log_pay desc nulls last, firm_number asc, own_log desc nulls last,
            own_usd desc nulls last, age asc, sex asc
    )
),

-- The earnings floor comes last, so that other floors can be tried.
tax_rows as (
    select
        'tax' as source,
        workers.* exclude (earnings_usd, all_earnings_usd),
        case
            when coalesce(workers.earnings_usd, 0) <= 0 then 'no_earnings'
            when workers.age is null then 'no_age'
            when workers.age not between {{ var('labor_min_age') }} and {{ var('labor_max_age') }}
                then 'age_range'
            when firms.year is null then 'no_return'
            when firms.failed_rule is not null then firms.failed_rule
            when workers.earnings_usd < {{ var('labor_earnings_floor') }} then 'earnings_floor'
        end as dropped_by_rule
    from workers
    left join firms using (firm_number, year)
    where not exists (select 1 from {{ ref('stg_labor__worker_years') }})
)

select * from own_rows
union all by name
select * from tax_rows
