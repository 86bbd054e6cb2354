"""Readers turn a publisher's file into Arrow tables. They know nothing of dbt or the warehouse."""
