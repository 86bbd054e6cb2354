"""Reading the published warehouse from outside a build."""
