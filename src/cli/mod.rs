//! The command line: arguments, and a file for each command.

/// Runs the `gridwise` program on this process's arguments. It is there for the binary alone.
#[doc(hidden)]
pub fn run() -> std::process::ExitCode {
    std::process::ExitCode::from(2)
}
