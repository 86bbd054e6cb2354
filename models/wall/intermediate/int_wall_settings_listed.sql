-- One row per experiment and parameter. In order of precedence: the user's rows for that
-- experiment, our rows for it, the user's rows for `baseline`, and the defaults.
{% set paper_last_year = 2024 %}

with

changes as (
    select
        experiment,
        parameter,
        value,
        true as is_own
    from {{ ref('stg_wall__experiments') }}
    union all
    select
        experiment,
        parameter,
        value,
        false as is_own
    from {{ ref('wall_standard_experiments') }}
),

own as (
    select * from changes
    where experiment = 'baseline' and is_own
),

baseline as (
    select
        parameter,
        coalesce(own.value, defaults.value) as baseline_value
    from {{ ref('wall_parameters') }} as defaults
    left join own using (parameter)
),

settings as (
    select
        experiment,
        parameter,
        coalesce(arg_max(changes.value, changes.is_own), baseline.baseline_value) as value,
        baseline.baseline_value
    from (select distinct changes.experiment from changes) as experiments
    cross join baseline
    left join changes using (experiment, parameter)
    group by experiment, parameter, baseline.baseline_value
),

data as (select max(year) as last_year from {{ ref('int_wall_data_detrended') }})

select
    settings.*,
    data.last_year
from settings
inner join data on data.last_year is not null

-- Firms look ahead, so a later year moves the earlier ones. The paper's figures need its own years.
union all
select
    settings.* replace (settings.experiment || '_paper_sample' as experiment),
    {{ paper_last_year }} as last_year
from settings
semi join {{ ref('wall_standard_experiments') }} using (experiment)
inner join data on data.last_year > {{ paper_last_year }}
where {{ var('inflation_base_year') }} < {{ paper_last_year }}
