"""`passthrough brief`: one page of findings, changes and scenarios, with no script."""
