//! New puzzles with exactly one solution, at a chosen level.
