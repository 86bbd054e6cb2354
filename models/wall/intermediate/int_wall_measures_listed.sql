-- One row per number that the seed wall_properties can name, as in `baseline inflation 2022`. They
-- are from the runs on the paper's years, if there are such runs.
with

fit as (select * from {{ ref('wall_fit') }}),

by_experiment as (
    select
        experiment,
        year,
        unnest(['inflation', 'wall', 'without_wall', 'employment']) as quantity,
        unnest([
            inflation_pp, wall_contribution_pp, inflation_pp - wall_contribution_pp, employment_pp
        ]) as value
    from {{ ref('wall_experiments') }}
    union all
    select
        experiment,
        year,
        unnest(['markups', 'exogenous_prices', 'rest']) as quantity,
        unnest([markups_pp, exogenous_prices_pp, rest_pp]) as value
    from {{ ref('wall_channels') }}
    union all
    select
        experiment,
        year,
        unnest(['gap_' || chain, 'data_gap_' || chain]) as quantity,
        unnest([gap_pp, data_gap_pp]) as value
    from {{ ref('wall_price_gaps') }}
    union all
    -- The model's gap over the size of the data's. It is negative unless the signs are as in the
    -- appendix: the model's positive, and the data's positive but for chain 1.
    select
        experiment,
        year,
        'gap_share_' || chain as quantity,
        abs(gap_pp / nullif(data_gap_pp, 0))
        * if(gap_pp > 0 and (data_gap_pp < 0) = (chain = 1), 1, -1) as value
    from {{ ref('wall_price_gaps') }}
    union all
    select
        experiment,
        year,
        unnest(['price_', 'employment_', 'markup_']) || unit as quantity,
        unnest([price_pp, employment_pp, markup_pp]) as value
    from fit
    union all
    select
        experiment,
        year,
        unnest(['wage', 'labor_cost', 'eci']) as quantity,
        unnest([measured_wage_pp, labor_cost_pp, eci_pp]) as value
    from {{ ref('wall_wages') }}
    union all
    select
        experiment,
        max(year) as year,
        'peak' as quantity,
        max(wall_pct) as value
    from fit
    group by experiment
),

effects as (
    select
        concat_ws(' ', replace(experiment, '_paper_sample', ''), quantity, year) as measure,
        arg_max(value, ends_with(experiment, '_paper_sample')) as value
    from by_experiment
    group by all
),

inflation as (
    select
        {% for year in [2021, 2022, 2023] %}
            max(value) filter (measure = 'baseline inflation {{ year }}') as all_{{ year }},
            all_{{ year }}
            - max(value) filter (measure = 'no_covid_no_unevenness inflation {{ year }}')
                as joint_{{ year }},
        {% endfor %}
        all_2022 - max(value) filter (measure = 'no_unevenness inflation 2022') as unevenness
    from effects
)

select * from effects
union all
select
    unnest(['effect of unevenness', 'joint share to 2021', 'joint share 2022-23']) as measure,
    unnest([unevenness, joint_2021 / all_2021, (joint_2023 - joint_2021) / (all_2023 - all_2021)])
        as value
from inflation
union all
select
    'unit of ' || industry_code || ' is ' || wanted.unit as measure,
    (tiers.unit = wanted.unit)::integer as value
from {{ ref('wall_tiers') }} as tiers
inner join (values ('517210', '1h'), ('445000', '1h'), ('447000', 'real_estate'))
    as wanted (industry_code, unit)
    using (industry_code)
