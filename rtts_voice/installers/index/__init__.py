"""An index of voices: one static file beside their packages, on a web site, a memory card or a shared folder."""
