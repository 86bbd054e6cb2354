select
    subject,
    name,
    finding,
    value,
    low,
    high,
    unit,
    period,
    standing,
    caveat
from marts.headlines
order by subject != 'tariffs', subject, place
