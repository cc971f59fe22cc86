"""Speech from recorded units: find candidates, choose among them, and join them."""
