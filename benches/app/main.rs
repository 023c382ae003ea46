//! Holds the app to its targets, through a pseudo-terminal: the first screen, the answer to a key,
//! the CPU time while idle, memory, and the lab with a tree of a million nodes.

#[cfg(target_os = "linux")]
mod linux;

fn main() -> Result<std::process::ExitCode, Box<dyn std::error::Error>> {
    #[cfg(target_os = "linux")]
    return linux::measure();
    #[cfg(not(target_os = "linux"))]
    return Err("this benchmark reads /proc, so it runs on Linux only".into());
}
