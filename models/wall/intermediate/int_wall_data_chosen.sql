-- One row per experiment, unit or block, and year, with the data as that experiment reads them.
select
    experiments.experiment,
    detrended.* exclude (by_destination, common_trend, raw_employment) replace (
        if(experiments.mends_breaks, detrended.employment, detrended.raw_employment) as employment
    )
from {{ ref('int_wall_data_detrended') }} as detrended
inner join {{ ref('int_wall_experiments_listed') }} as experiments
    using (by_destination, common_trend)
where detrended.year <= experiments.last_year
