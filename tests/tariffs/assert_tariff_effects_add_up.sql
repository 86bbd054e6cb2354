with

totals as (select * from {{ ref('tariff_totals') }}),

parts as (
    {% for name in ['country', 'commodity', 'category', 'rule', 'program'] %}
        select
            '{{ name }}' as breakdown,
            scenario,
            markup,
            total_pp,
            change_pp
        from {{ ref('tariff_by_' ~ name) }}
        union all
    {% endfor %}
    select
        'timeline' as breakdown,
        scenario,
        markup,
        timeline.total_pp,
        timeline.change_pp
    from {{ ref('tariff_timeline') }} as timeline
    inner join totals using (scenario, markup)
    where totals.as_of between timeline.first_day and coalesce(timeline.last_day, totals.as_of)
    union all
    select
        'months' as breakdown,
        scenario,
        markup,
        paths.total_pp,
        paths.change_pp
    from {{ ref('tariff_paths') }} as paths
    inner join totals using (scenario, markup)
    -- A month has the rates of its last day, which are the totals' unless they change in between.
    anti join {{ ref('tariff_timeline') }} as later
        on
            totals.scenario = later.scenario
            and later.first_day between totals.as_of + 1 and last_day(totals.as_of)
    where paths.month = date_trunc('month', totals.as_of)
    union all
    select
        'exposure' as breakdown,
        'all_goods_10' as scenario,
        markup,
        10 * total_pp as total_pp,
        null as change_pp
    from {{ ref('tariff_exposure') }} as exposure
    semi join {{ ref('trade_years') }} as years
        on exposure.trade_year = years.trade_year and years.denominator = 'trade'
)

select
    parts.breakdown,
    scenario,
    markup,
    sum(parts.total_pp) - min(totals.total_pp) as gap_pp,
    coalesce(sum(parts.change_pp), 0) - coalesce(min(totals.change_pp), 0) as change_gap_pp
from parts
left join totals using (scenario, markup)
group by all
having not coalesce(abs(gap_pp) + abs(change_gap_pp) < 1e-9, false)
