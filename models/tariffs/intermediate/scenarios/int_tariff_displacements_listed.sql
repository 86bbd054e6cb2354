-- One row per scenario, program and program that displaces it. For the same two programs, a row
-- replaces those of lower layers.
with recursive

rules as (select * from {{ ref('int_tariff_rules_inherited') }}),

programs as (
    select distinct
        scenario,
        program
    from rules
    where sets_rate and mode != 'end'
),

-- Semicolons, commas or spaces separate the names in displaced_by, and a name may hold any of them.
-- So take programs off the front of the text, in every way that fits.
splits as (
    select distinct
        scenario,
        displaced_by as written,
        ltrim(displaced_by, ' ,;') as rest,
        []::varchar[] as names,
        false as is_split_at_space
    from rules
    where displaced_by is not null
    union all
    select
        splits.scenario,
        splits.written,
        ltrim(substr(splits.rest, len(programs.program) + 1), ' ,;') as rest,
        list_append(splits.names, programs.program) as names,
        splits.is_split_at_space
        or regexp_matches(substr(splits.rest, len(programs.program) + 1), '^ [^,;]')
            as is_split_at_space
    from splits
    inner join programs
        on splits.scenario = programs.scenario and starts_with(splits.rest, programs.program)
    where programs.program != '' and splits.rest[len(programs.program) + 1] in ('', ' ', ',', ';')
),

-- Names are taken whole where they can be. Two ways to split at spaces are an error.
best_splits as (
    select * from splits
    where rest = ''
    qualify rank() over (
        partition by scenario, written
        order by is_split_at_space, if(is_split_at_space, 0, len(names))
    ) = 1
),

readings as (
    select
        scenario,
        written,
        min(names) as names,
        count(*) > 1 as has_two_readings
    from best_splits
    group by scenario, written
),

pairs as (
    select
        rules.scenario,
        rules.path,
        rules.source_row,
        rules.layer,
        rules.program,
        unnest(coalesce(
            readings.names, regexp_extract_all(rules.displaced_by, '[^ ,;]([^,;]*[^ ,;])?')
        )) as displaced_by,
        lower(coalesce(rules.displacement, 'whole')) as displacement,
        readings.has_two_readings
    from rules
    left join readings
        on rules.scenario = readings.scenario and rules.displaced_by = readings.written
),

standing as (
    select * from pairs
    qualify layer = max(layer) over (partition by scenario, program, displaced_by)
)

select
    scenario,
    min(path) as path,
    max(source_row) as source_row,
    program,
    displaced_by,
    min(displacement) as displacement,
    count(distinct displacement) > 1 as disagrees,
    bool_or(has_two_readings) as has_two_readings
from standing
group by scenario, program, displaced_by
