"""Import content, tariffs and their pass-through to consumer prices."""
