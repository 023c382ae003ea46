//! The measurements, which read `/proc`.

#[path = "../../tests/terminal/session.rs"]
#[expect(dead_code, reason = "the tests use the rest")]
mod session;

use std::error::Error;
use std::fs;
use std::path::Path;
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
    for (solver, size) in [("backtrack", 9), ("mac", 12), ("bfs", 9), ("mrv", 25)] {
        met &= measure_lab(home.path(), solver, size)?;
    }
    Ok(if met { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

/// The CPU time from a key or a click to its frame, at 200×60 with a tree of a million nodes.
fn measure_lab(home: &Path, solver: &str, size: usize) -> Outcome<bool> {
    // Each cell of the last row is larger than the one above, so that row has no place for its 1.
    let endless = format!("{size}:{}{}", "0,".repeat(size * (size - 1)), "0U,".repeat(size));
    let mut app = Session::start(home, &["watch", &endless, "--solver", solver, "--at", "1000000"]);
    app.resize(200, 60).wait_for("1,000,000/1,000,000");
    let mut worst = [Duration::ZERO; 2];
    for view in ["", "t", "Z", "Z", "ZZZZZZZZ"] {
        app.send(view).pause(200);
        for column in (20..190).step_by(17) {
            // A press on the timeline. Its release would add a second frame.
            let press = format!("\x1b[<0;{column};59M");
            let seek = cpu_time_of(&mut app, |app| _ = app.send(&press))?;
            let step = cpu_time_of(&mut app, |app| _ = app.send("\x1b[C"))?;
            worst = [worst[0].max(step), worst[1].max(seek)];
        }
    }
    let [step, seek] = worst.map(|time| time.as_secs_f64() * 1e3);
    let name = |what| format!("{solver} on {size}x{size}, {what}");
    Ok(report(&name("the slowest frame"), step, 16.0, "ms")
        & report(&name("the slowest seek with its frame"), seek, 16.0, "ms")
        & report(&name("peak memory"), peak_megabytes(&app)?, 100.0, "MB"))
}

fn cpu_time_of(app: &mut Session, act: impl FnOnce(&mut Session)) -> Outcome<Duration> {
    let (before, shown) = (cpu_time(app)?, app.text());
    act(app);
    app.wait_until("a new frame", |app| app.text() != shown);
    while app.read(BETWEEN_KEYS).is_ok() {}
    Ok(cpu_time(app)?.saturating_sub(before))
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
