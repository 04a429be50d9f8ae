//! What differs on Windows. `tests/windows/run` runs these, with the other tests, under Wine.
