import pandas as pd
import pytest

from passthrough.inflation.bridging import link_weights


def test_linked_codes_grow_alike_across_a_revision():
    """Of 100 nonstore workers, 20 join 80 grocers. All grow by a tenth."""
    table = pd.DataFrame(
        [
            ("food", "grocers", 110, 80),
            ("food", "nonstore", 110, 100),
            ("other", "nonstore", 88, 100),
        ],
        columns=["source_code", "target_code", "source_size", "target_size"],
    )
    assert link_weights(table).weight.to_list() == pytest.approx([0.8, 0.2, 1])
