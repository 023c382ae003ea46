//! The solvers that people watch: resumable, one small step at a time.
