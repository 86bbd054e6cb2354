-- One row per fact of the paper's Figures 1 to 4 and quarter.

-- Where a fact is of a basket of series, its chained quantity is used.
with

-- A chain cannot cross a missing quarter, so only the unbroken run around the base year is kept.
runs as (
    select
        *,
        t - row_number() over (partition by basket order by t) as run
    from {{ ref('int_constraint_baskets_chained') }}
    where spending_growth - inflation is not null
),

chains as (
    select * from runs
    qualify bool_or(t = 4 * 2017) over (partition by basket, run)
),

series as (
    select * from {{ ref('int_series_quarters_averaged') }}
    union all by name
    select
        basket as series_id,
        t,
        exp(sum(spending_growth - inflation) over (partition by basket order by t) / 100) as value
    from chains
),

levels as (
    select
        facts.figure,
        facts.fact,
        facts.form,
        series.t,
        series.value / if(facts.per_series_id is null, 1, nullif(per.value, 0)) as level
    from {{ ref('constraint_facts_listed') }} as facts
    inner join series using (series_id)
    left join series as per on facts.per_series_id = per.series_id and series.t = per.t
),

facts as (
    select
        levels.*,
        100 * case levels.form
            when 'percent' then levels.level
            when 'index' then levels.level / nullif(base.level, 0)
            when 'year_on_year' then levels.level / nullif(base.level, 0) - 1
        end as value
    from levels
    left join levels as base
        on levels.fact = base.fact and base.t = if(levels.form = 'index', 4 * 2017, levels.t - 4)
)

select
    figure,
    fact,
    form,
    {{ quarter_start('t') }} as quarter,
    value
from facts
where value is not null
order by figure, fact, quarter
