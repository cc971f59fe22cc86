"""Following a text through a long recording, well enough to cut both at the same pauses."""
