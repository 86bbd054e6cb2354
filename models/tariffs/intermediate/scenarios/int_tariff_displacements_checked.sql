-- One row per file, row and error in how its programs displace each other, with the cause.
with recursive

displacements as (select * from {{ ref('int_tariff_displacements_listed') }}),

programs as (
    select
        scenario,
        list(program) as names
    from {{ ref('int_tariff_programs_listed') }}
    group by scenario
),

links as (
    select * from displacements
    where displacement != 'none'
),

-- Each program, and every one that displaces it through any chain of others.
chains as (
    select
        scenario,
        program,
        displaced_by
    from links
    union
    select
        chains.scenario,
        chains.program,
        links.displaced_by
    from chains
    inner join links on chains.scenario = links.scenario and chains.displaced_by = links.program
),

rings as (
    select
        chains.scenario,
        chains.program,
        list(chains.displaced_by order by chains.displaced_by) as members
    from chains
    semi join chains as back
        on
            chains.scenario = back.scenario
            and chains.program = back.displaced_by
            and chains.displaced_by = back.program
    group by all
),

verdicts as (
    select
        displacements.path,
        displacements.source_row,
        case
            when displacement not in ('whole', 'share', 'none')
                then format('"{}" is not a displacement. Write whole, share or none.', displacement)
            when not list_has_all(coalesce(programs.names, []), [program, displaced_by])
                then format(
                    '"{}" and "{}" must both be programs. {}', program, displaced_by,
                    'Spell them as in the column program, with a semicolon between two names.'
                )
            when has_two_readings
                then 'displaced_by splits into programs in two ways. Put semicolons between them.'
            when program = displaced_by then 'a program cannot displace itself.'
            when disagrees then 'an earlier row gives these programs another displacement.'
            when displacement != 'none' and list_contains(rings.members, displaced_by)
                then format(
                    '"{}" and "{}" displace each other, so none would be paid. {}',
                    array_to_string(rings.members[:-2], '", "'), rings.members[-1],
                    'Remove one of them from displaced_by, or set its displacement to none.'
                )
        end as cause
    from displacements
    left join programs using (scenario)
    left join rings using (scenario, program)
    -- Rows inherited from us_policy have negative numbers, and are checked in that scenario.
    where displacements.source_row > 0
)

select * from verdicts
where cause is not null
