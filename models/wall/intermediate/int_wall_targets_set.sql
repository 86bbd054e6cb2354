-- One row per experiment, unit or block, and year, with the output and employment that each
-- experiment must hit (section A.4). Experiments that even out the collapse do so in levels, which
-- keeps the totals.
with

switches as (
    select
        experiment,
        max(value) filter (parameter = 'no_covid') != 0 as no_covid,
        max(value) filter (parameter = 'no_unevenness') != 0 as no_unevenness,
        max(value) filter (parameter = 'retail_markup_scale') as retail_markup_scale,
        max(value) filter (parameter = 'mends_breaks') != 0 as mends_breaks,
        max(last_year) as last_year
    from {{ ref('int_wall_settings_listed') }}
    group by experiment
),

data as (
    select
        switches.experiment,
        detrended.* replace (
            if(switches.mends_breaks, detrended.employment, detrended.raw_employment) as employment
        )
    from {{ ref('int_wall_data_detrended') }} as detrended
    inner join switches on detrended.year <= switches.last_year
)

select
    switches.experiment,
    unit,
    data.year,
    {% for name, weight in [('output', 'output_musd'), ('employment', 'labor_musd')] %}
        case
            when switches.no_covid and data.year = {{ var('inflation_base_year') }} + 1 then 0
            when switches.no_unevenness
                then
                    ln(
                        sum(units.{{ weight }} * exp(data.{{ name }})) over alike
                        / sum(units.{{ weight }}) over alike
                    )
            else data.{{ name }}
        end as {{ name }},
    {% endfor %}
    data.price,
    data.import_price,
    data.employment as data_employment,
    if(unit = '1h', switches.retail_markup_scale * data.margin, 0) as markup
from data
inner join {{ ref('int_wall_units_totaled') }} as units using (unit)
inner join switches using (experiment)
window alike as (partition by switches.experiment, data.year, units.tier is null)
