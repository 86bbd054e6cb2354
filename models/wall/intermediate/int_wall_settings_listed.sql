-- Each experiment's parameters. In order of precedence: the user's rows for that experiment, our
-- rows for it, the user's rows for `baseline`, and the defaults.
with

changes as (
    select
        experiment,
        parameter,
        value,
        1 as precedence
    from {{ ref('stg_wall__experiments') }}
    union all
    select
        experiment,
        parameter,
        value,
        2 as precedence
    from {{ ref('wall_standard_experiments') }}
),

own as (
    select * from changes
    where experiment = 'baseline' and precedence = 1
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
        coalesce(arg_min(changes.value, changes.precedence), baseline.baseline_value) as value,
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
    2024 as last_year
from settings
semi join {{ ref('wall_standard_experiments') }} using (experiment)
inner join data on data.last_year > 2024 and {{ var('inflation_base_year') }} < 2024
