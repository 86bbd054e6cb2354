-- The workbook has names and no codes. A line that matched two industries would count twice.
with lines as (
    select * from {{ ref('int_industry_output_lines_chosen') }}
    where source != 'code'
)

select distinct  -- noqa: AM01
    format(
        '{}: the line "{}" has the name of industries {}. {}',
        min(path), line, string_agg(industry_code, ' and ' order by industry_code),
        'Use BEA''s own concordance, or the plain table gross_output.'
    ) as problem
from lines
where source = 'detail_line'
group by line, t
having count(*) > 1

union all
select distinct  -- noqa: AM01
    format(
        '{}: the lines "{}" differ only in spelling. Keep one release of gross output.',
        string_agg(distinct path, ' and ' order by path), string_agg(line, '" and "' order by line)
    ) as problem
from lines
group by industry_code, t, {{ name_key('line') }}
having count(*) > 1
