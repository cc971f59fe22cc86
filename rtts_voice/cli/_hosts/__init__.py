"""The work behind `setup`, `package` and `doctor`."""
