-- One row per method, industry, year and form (raw or detrended, yearly or cumulated), with the
-- industry's contribution to consumer inflation. Method `propagated` weights its own costs by its
-- Domar weight, kappa. Method `single_pass` weights them by its share of consumer spending, and so
-- does not explain what it paid to other industries.
{% set parts = ['margins', 'unit_labor_costs', 'imports', 'domestic_inputs'] %}
{% set base = var('inflation_base_year') %}

with

costs as (
    select * from {{ ref('int_industry_costs_split') }}
    where variant in ('baseline', 'by_cause')
),

weighted as (
    select
        costs.* replace (if(is_single_pass, domestic_inputs, 0) as domestic_inputs),
        if(is_single_pass, 'single_pass', if(variant = 'baseline', 'propagated', variant))
            as method,
        100 * if(is_single_pass, pce_weight, kappa) as weight
    from costs
    cross join unnest([true, false]) as passes (is_single_pass)
    where variant = 'baseline' or not is_single_pass
),

trends as (
    select
        method,
        industry_code,
        {% for part in parts %}
            avg({{ part }}) as {{ part }}_trend,
        {% endfor %}
        count(*) as n_years
    from weighted
    where year > {{ base }} - {{ var('inflation_trend_years') }} and year <= {{ base }}
    group by all
    having n_years = {{ var('inflation_trend_years') }}
),

yearly as (
    select
        method,
        industry_code,
        year,
        {% for part in parts %}
            weight * ({{ part }} - if(is_detrended, {{ part }}_trend, 0)) as {{ part }}_pp,
        {% endfor %}
        is_detrended
    from weighted
    left join trends using (method, industry_code)
    cross join unnest([false, true]) as detrending (is_detrended)
    where not is_detrended or trends.n_years is not null
)

select
    *,
    false as is_cumulative
from yearly
union all by name
select
    method,
    industry_code,
    year,
    is_detrended,
    {% for part in parts %}
        sum({{ part }}_pp) over since_base as {{ part }}_pp,
    {% endfor %}
    true as is_cumulative
from yearly
where year > {{ base }}
window since_base as (partition by method, industry_code, is_detrended order by year)
qualify count(*) over since_base = year - {{ base }}
