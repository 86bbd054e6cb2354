-- One row per row of the user's updates to us_policy that would do something other than it seems to
-- mean, with the cause. The checks of any scenario's rows apply as well.
with

written as (
    select * from {{ ref('int_tariff_rules_stacked') }}
    where scenario = 'us_policy'
),

rules as (
    select * from {{ ref('int_tariff_rules_parsed') }}
    where scenario = 'us_policy'
),

policy as (
    select * from {{ ref('int_tariff_scenarios_spanned') }}
    where scenario = 'us_policy' and updates_path is not null
),

built_in as (
    select * from rules
    where layer = 0
),

updates as (
    select
        rules.*,
        written.effective_date is null as is_undated,
        written.end_date is null as is_open,
        {{ country_key('rules.program') }} as spelling
    from rules
    inner join written using (path, source_row)
    where rules.is_own and rules.layer = 1
),

programs as (
    select
        program,
        {{ country_key('program') }} as spelling,
        max(coalesce(end_date, {{ never() }})) filter (rate_pct != 0) as last_day,
        count(list) = count(*) as has_only_lists
    from built_in
    group by program
),

-- A new program adds to all the others, so a misspelled one would tax its goods twice.
misspelled as (
    select
        updates.source_row,
        min(programs.program) as meant
    from updates
    inner join programs
        on
            damerau_levenshtein(updates.spelling, programs.spelling)
            <= if(len(programs.spelling) < 8, 1, 2)
            and regexp_extract(updates.spelling, '\d+') = regexp_extract(programs.spelling, '\d+')
    where updates.mode != 'end' and updates.program not in (select built_in.program from built_in)
    group by updates.source_row
),

-- So would an authority's name, in place of that of the program which has the same row.
doubled as (
    select
        updates.source_row,
        min(built_in.program) as meant
    from updates
    inner join built_in using (country_code, goods)
    where
        updates.mode != 'end' and updates.program = lower(built_in.authority)
        and (built_in.end_date < updates.effective_date) is not true
    group by updates.source_row
),

-- The day on which the built-in rate that a row corrects gave way to another, or its program ended.
superseded as (
    select
        updates.source_row,
        if(
            built_in.effective_date > updates.effective_date,
            built_in.effective_date - 1,
            built_in.end_date
        ) as last_day
    from updates
    inner join built_in using (program, country_code, goods)
    union all
    select
        updates.source_row,
        programs.last_day
    from updates
    inner join programs using (program)
    where updates.rate_pct != 0
),

outlasting as (
    select
        source_row,
        min(superseded.last_day) as last_day
    from updates
    inner join superseded using (source_row)
    inner join policy on superseded.last_day between updates.effective_date and policy.compiled_to
    where updates.mode != 'end' and updates.is_open
    group by source_row
),

-- The longest code wins, so a prefix does not change the rate of a list's codes within it. All
-- goods are such a prefix in a program that taxes only lists.
outranked as (
    select
        updates.source_row,
        min(built_in.list) as list
    from updates
    inner join built_in
        on
            updates.program = built_in.program
            and built_in.country_code in (updates.country_code, '*')
            and (updates.effective_date > built_in.end_date) is not true
            and (updates.end_date < built_in.effective_date) is not true
    inner join programs on updates.program = programs.program
    inner join {{ ref('product_lists') }} as lists
        on
            built_in.list = lists.list
            and starts_with(lists.hts, updates.prefix) and updates.prefix != lists.hts
    anti join updates as others
        on
            updates.program = others.program
            and others.country_code in (updates.country_code, '*')
            and built_in.list = others.list
    where
        updates.mode != 'end' and built_in.rate_pct != 0
        and (updates.prefix != '' or programs.has_only_lists)
    group by updates.source_row
),

cancelled as (
    select
        updates.source_row,
        min(ends.source_row) as by_row
    from updates
    inner join updates as ends
        on
            ends.program in (updates.program, lower(updates.authority), '*')
            and ends.country_code in (updates.country_code, '*')
            and (updates.goods = ends.goods or starts_with(updates.goods, ends.prefix))
            and updates.effective_date >= ends.effective_date
    where ends.mode = 'end' and ends.end_date is null and updates.rate_pct != 0
    group by updates.source_row
),

known as (select max(known_to) as known_to from written),

verdicts as (
    select
        updates.path,
        source_row,
        case
            when updates.is_undated
                then 'it has no effective_date, so it would rewrite all of us_policy. Add one.'
            when year(updates.effective_date) <= {{ threshold('policy_base_year') }}
                then
                    'us_policy adds to the rates of {{ threshold('policy_base_year') }}, so its '
                    || 'rows start later. Mend the effective_date.'
            when
                updates.effective_date > policy.compiled_to
                and coalesce(known.known_to < policy.compiled_to, true)
                then format(
                    'it starts after {}, where the built-in rates stop, and {}. {}',
                    policy.compiled_to,
                    coalesce('known_to is ' || known.known_to, 'the file has no known_to'),
                    'In a column known_to, write the day to which your updates are complete.'
                )
            when misspelled.meant is not null
                then format(
                    '"{0}" would be a new program, on top of "{1}". Write {1}, {2}',
                    updates.program, misspelled.meant, 'or a name that is less like it.'
                )
            when doubled.meant is not null
                then format(
                    '"{0}" is an authority, so this would add to its program "{1}". {2}',
                    updates.program, doubled.meant,
                    'Write that as the program to replace its rate, or a new name to add to it.'
                )
            when outlasting.last_day is not null
                then format(
                    'it has no end_date, but the rate that it corrects ran only to {}. {}',
                    outlasting.last_day, 'Give it an end_date, or 9999 if it still applies.'
                )
            when outranked.list is not null
                then format(
                    'its program''s list {} has longer codes, so its rate would still apply. {}',
                    outranked.list, 'Name the list, write the codes in full, or use mode end.'
                )
            when cancelled.by_row is not null
                then format(
                    'row {0} ends it for good, so this rate would never apply. {1} {0} an {2}',
                    cancelled.by_row, 'Give row', 'end_date, or this row another program.'
                )
        end as cause
    from updates
    cross join policy
    cross join known
    left join misspelled using (source_row)
    left join doubled using (source_row)
    left join outlasting using (source_row)
    left join outranked using (source_row)
    left join cancelled using (source_row)

    union all
    select
        written.path,
        written.source_row,
        'the updates keep the base year of us_policy. Remove base_year.' as cause
    from written
    cross join policy
    where written.base_year != {{ threshold('policy_base_year') }}
)

select * from verdicts
where cause is not null
