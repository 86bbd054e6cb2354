"""Downloading the public files. Nothing here is used by a build."""
