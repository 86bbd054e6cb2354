select * from {{ ref('raw_io_tables') }}
