"""A user's own dbt project: its first files (`template/`), and our models inside it."""
