"""The reading page, which reads any text aloud and lights its words.

`page/` is what the browser shows. `service` answers it: from this computer through `server`, or inside the browser on a
phone. It keeps the list of `voices`, the `files` that were opened, the `places` in them, and the listener's `mends`.
`saving` makes a sound file.
"""
