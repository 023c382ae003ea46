//! Settings, saves and statistics.
