-- One row per experiment, unit or block, and year, with the output and employment that each
-- experiment must hit (section A.4). Experiments that even out the collapse do so in levels, which
-- keeps the totals. The retail markup is a multiple of that year's margin residual alone (A.6).
select
    experiment,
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
    if(unit = '1h', switches.retail_markup_scale, 0)
    * (data.margin - lag(data.margin, 1, 0) over own) as markup
from {{ ref('int_wall_data_chosen') }} as data
inner join {{ ref('int_wall_units_totaled') }} as units using (experiment, unit)
inner join {{ ref('int_wall_experiments_listed') }} as switches using (experiment)
window
    alike as (partition by experiment, data.year, units.tier is null),
    own as (partition by experiment, unit order by data.year)
