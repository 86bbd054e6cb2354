select
    subject,
    specification,
    parameter,
    true_value,
    tolerance
from {{ ref('raw_sample_truth') }}
