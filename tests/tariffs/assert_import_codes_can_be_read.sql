select
    format(
        '{}, row {}: {}', path, source_row,
        if(
            set_aside_as = 'malformed_hts',
            format('"{}" is not an HTS code. Write two to ten digits.', hts),
            format(
                '"{}" is not a country code. Write its four digits in Schedule C, like 5700.',
                country_code
            )
        )
    ) as problem
from {{ ref('int_trade_lines_classified') }}
where set_aside_as in ('malformed_country', 'malformed_hts')
