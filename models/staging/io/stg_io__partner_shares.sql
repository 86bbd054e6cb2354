select * from {{ ref('raw_io_partner_shares') }}
