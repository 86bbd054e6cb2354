"""The vars of disclosure control, and the refusal of what does not meet them."""

from dataclasses import dataclass

from passthrough.numerics.disclosure import Rules

# Published columns of these names are counts of workers, firms or their rows, and are rounded.
COUNTS = frozenset(
    {"n_obs", "n_rows", "n_workers", "n_firms", "n_movers", "n_moves", "rows_dropped", "rows_left"}
)


class UnsafeError(Exception):
    """Why a mart cannot be shown to be safe, to follow "and" in a sentence about it."""


@dataclass(frozen=True)
class Policy:
    """As the macro `disclosure_policy` gives them. Counts are multiples of `base`."""

    min_firms: int
    min_workers: int
    top_firms: int
    top_pct: float
    p_pct: float
    min_freedom: int
    base: int
    public: list[str]

    @property
    def rules(self) -> Rules:
        shares = self.top_pct / 100, self.p_pct / 100
        return Rules(self.min_firms, self.min_workers, self.top_firms, *shares, self.min_freedom)

    def is_met_by(self, other: "Policy", subjects: set[str]) -> bool:
        """Whether what passed the `other` rules, from records of these subjects, passes these."""
        least = "min_firms", "min_workers", "top_firms", "p_pct", "min_freedom"
        return subjects <= {*self.public} or (
            subjects.isdisjoint({*other.public} - {*self.public})
            and all(getattr(other, name) >= getattr(self, name) for name in least)
            and other.top_pct <= self.top_pct
            and other.base % self.base == 0
        )

    def rounded(self, count: str) -> str:
        """SQL for the nearest multiple of the base. Only a true zero becomes zero."""
        return f"(sign({count}) * greatest(round({count} / {self.base}), 1) * {self.base})"
