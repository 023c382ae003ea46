//! The measurements, which read `/proc`.

#[path = "../../tests/terminal/session.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod session;

use std::error::Error;
use std::fs;
use std::process::ExitCode;
use std::thread::sleep;
use std::time::{Duration, Instant};

use session::Session;

type Outcome<T> = Result<T, Box<dyn Error>>;

/// A fast typist's pace, which leaves time for the last move to be saved.
const BETWEEN_KEYS: Duration = Duration::from_millis(50);
const IDLE: Duration = Duration::from_secs(10);

pub fn measure() -> Outcome<ExitCode> {
    let home = tempfile::tempdir()?;
    let first_screens = (0..100).map(|_| {
        let started = Instant::now();
        let mut app = Session::start(home.path(), &[]);
        app.wait_for("New game");
        started.elapsed()
    });
    let mut met = report("first screen", milliseconds_at_95th(first_screens), 30.0, "ms");

    let mut app = Session::start(home.path(), &["play", "sudoku-9/13"]);
    app.wait_for("r1c1").send("ja").wait_for("Notes");
    // Moves with a full board of notes, each of which is saved.
    let keys = [("2", "Your 2"), ("u", "Notes"), ("l", "r2c2"), ("h", "r2c1")];
    let answers = keys.iter().cycle().take(200).map(|(key, answer)| {
        sleep(BETWEEN_KEYS);
        let started = Instant::now();
        app.send(key).wait_for(answer);
        started.elapsed()
    });
    met &= report("answer to a key", milliseconds_at_95th(answers), 5.0, "ms");

    let before = cpu_time(&app)?;
    sleep(IDLE);
    let share = (cpu_time(&app)? - before).div_duration_f64(IDLE);
    met &= report("idle, with the timer running", 100.0 * share, 0.5, "% of a core");

    app.send("HHH").wait_for("Hint 3 of 4");
    met &= report("peak memory in play", peak_megabytes(&app)?, 20.0, "MB");
    Ok(if met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

fn report(what: &str, measured: f64, target: f64, unit: &str) -> bool {
    println!("{} {what}: {measured:.2} {unit}", if measured < target { "ok  " } else { "MISS" });
    measured < target
}

fn milliseconds_at_95th(times: impl Iterator<Item = Duration>) -> f64 {
    let mut times = Vec::from_iter(times);
    times.sort_unstable();
    times[times.len() * 95 / 100].as_secs_f64() * 1e3
}

fn cpu_time(app: &Session) -> Outcome<Duration> {
    let mut nanoseconds = 0;
    for thread in fs::read_dir(format!("/proc/{}/task", app.process_id()))? {
        let counters = fs::read_to_string(thread?.path().join("schedstat"))?;
        nanoseconds += counters.split(' ').next().unwrap_or_default().parse::<u64>()?;
    }
    Ok(Duration::from_nanos(nanoseconds))
}

fn peak_megabytes(app: &Session) -> Outcome<f64> {
    let status = fs::read_to_string(format!("/proc/{}/status", app.process_id()))?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    Ok(peak.ok_or("the kernel reports no peak")?.trim().parse::<f64>()? * 1024.0 / 1e6)
}
