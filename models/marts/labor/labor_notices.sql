with

periods as (select * from {{ ref('int_labor_periods_listed') }}),

judged as (select * from {{ ref('int_labor_rows_judged') }}),

offered as (select * from {{ ref('int_labor_matches_offered') }}),

sampled as (select * from {{ ref('int_labor_matches_sampled') }}),

classes as (select * from {{ ref('est_firm_classes') }}),

controls as (select * from {{ ref('int_labor_controls_fitted') }}),

firms as (select * from {{ ref('int_labor_firms_combined') }}),

failures as (
    {% for model, label in {
        'est_labor_samples': 'sample',
        'est_wage_variance': "concat_ws(' ', sample, estimator)",
        'est_floor_variance': "'floor ' || floor_usd::bigint",
        'est_firm_classes': "'classes'",
        'est_class_variance': "sample || ' BLM, ' || n_classes || ' classes'",
        'est_class_interactions': "'BLM interactions'",
    }.items() %}
        select
            period,
            {{ label }} as estimate,
            failure as notice
        from {{ ref(model) }}
        where failure is not null
        {{ 'union all' if not loop.last }}
    {% endfor %}
),

notices as (
    select * from failures

    union all
    select
        period,
        'connected' as estimate,
        'There is no connected set: no firm has {{ var("labor_min_movers") }} movers.' as notice
    from offered
    group by period
    having not bool_or(sample = 'connected')

    union all
    select
        period,
        'all' as estimate,
        'The period has no worker-years. Set labor_periods to the years of the data.' as notice
    from periods
    anti join offered using (period)

    union all
    select
        null as period,
        'all' as estimate,
        'Every row fails a sample rule. See marts.attrition.' as notice
    where exists (select 1 from judged) and not exists (select 1 from periods)

    union all
    select
        period,
        sample as estimate,
        'Withheld: it rests on fewer firms than min_cell_firms.' as notice
    from sampled
    group by period, sample
    having not {{ has_enough_firms('count(distinct firm_id)') }}

    union all
    select distinct
        period,
        'controls' as estimate,
        'Age is left out, as some rows lack it or it hardly varies.' as notice
    from controls
    where
        floor_usd < 0
        and controls.controls != '{{ var("labor_controls") }}'
        and (select count(judged.age) from judged) > 0

    union all
    select
        null as period,
        'value added' as estimate,
        'Some returns have no column for compensation, so production wages are not added.' as notice
    from firms
    where firms.industry in ('21', '31', '32', '33') and firms.taxable_compensation_usd is null
    having count(*) > 0

    union all
    select distinct
        sampled.period,
        'BLM' as estimate,
        'There are too few different firms for {{ var("labor_classes") }} classes.' as notice
    from sampled
    anti join classes
        on sampled.period = classes.period and classes.n_classes = {{ var('labor_classes') }}
)

select * from notices
order by all
