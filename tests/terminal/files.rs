//! The files and folders that the app writes.

use std::fs::{self, Permissions};
use std::io::Read;
use std::os::unix::fs::{FileTypeExt, PermissionsExt, symlink};
use std::path::Path;
use std::process::Command;

use rustix::fs::{Mode, OFlags};
use tempfile::tempdir;

use crate::FUTOSHIKI;
use crate::session::{BINARY, ENTER, Session, command};

fn mode(path: impl AsRef<Path>) -> u32 {
    fs::metadata(path).unwrap().permissions().mode() & 0o777
}

fn is_the_puzzle(text: &str) -> bool {
    gridwise::parse(text) == gridwise::parse(FUTOSHIKI)
}

/// Exports to `name`, confirming a second time if it exists.
fn export(home: &Path, name: &str, outcome: &str) {
    let confirm = ENTER.repeat(1 + usize::from(home.join(name).exists()));
    let mut app = Session::start(home, &["play", FUTOSHIKI]);
    app.wait_for("q quit").send("e").paste(name).send(&confirm).wait_for(outcome).quit();
}

#[test]
fn export_writes_through_links_and_keeps_the_mode() {
    let home = tempdir().unwrap();
    let at = |name: &str| home.path().join(name);
    for name in ["plain.toml", "target.toml", "twin.toml"] {
        fs::write(at(name), "old ".repeat(200)).unwrap();
        fs::set_permissions(at(name), Permissions::from_mode(0o640)).unwrap();
    }
    symlink("target.toml", at("link.toml")).unwrap();
    symlink("new.toml", at("dangling.toml")).unwrap();
    fs::hard_link(at("twin.toml"), at("hard.toml")).unwrap();
    for name in ["plain.toml", "link.toml", "dangling.toml", "hard.toml"] {
        export(home.path(), name, "Wrote");
    }
    for name in ["plain.toml", "target.toml", "twin.toml", "new.toml"] {
        assert!(is_the_puzzle(&fs::read_to_string(at(name)).unwrap()), "{name}");
    }
    assert!(at("link.toml").is_symlink() && at("dangling.toml").is_symlink());
    assert_eq!(["plain.toml", "target.toml", "twin.toml"].map(at).map(mode), [0o640; 3]);
}

#[test]
fn export_feeds_a_pipe_and_does_not_wait_for_a_reader() {
    let home = tempdir().unwrap();
    let pipe = home.path().join("pipe");
    assert!(Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    export(home.path(), "pipe", "reading");

    let reader =
        rustix::fs::open(&pipe, OFlags::NONBLOCK | OFlags::CLOEXEC, Mode::empty()).unwrap();
    export(home.path(), "pipe", "Wrote");
    let mut text = String::new();
    fs::File::from(reader).read_to_string(&mut text).unwrap();
    assert!(is_the_puzzle(&text) && fs::metadata(pipe).unwrap().file_type().is_fifo());
}

#[test]
fn new_folders_are_private_and_old_ones_keep_their_mode() {
    let home = tempdir().unwrap();
    fs::set_permissions(&home, Permissions::from_mode(0o755)).unwrap();
    let mut play = command(home.path(), BINARY, &["play", FUTOSHIKI]);
    play.env_remove("GRIDWISE_HOME");
    play.env("XDG_CONFIG_HOME", home.path());
    play.env("XDG_DATA_HOME", home.path().join("data"));
    Session::spawn(play).wait_for("q quit").send("1").wait_for("Your 1").quit();
    let folders = ["", "data", "data/gridwise", "data/gridwise/saves"];
    assert_eq!(folders.map(|it| mode(home.path().join(it))), [0o755, 0o700, 0o700, 0o700]);
}

#[test]
fn themes_are_found_beside_the_config_that_is_named_and_then_in_the_usual_place() {
    let home = tempdir().unwrap();
    for (file, text) in [
        ("class/themes/ours.toml", "styles.text = 'on 52'"),
        ("themes/ours.toml", "styles.text = 'on 17'"),
        ("themes/mine.toml", "styles.text = 'on 22'"),
    ] {
        let path = home.path().join(file);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }
    for (theme, colour) in [("ours", 52), ("mine", 22)] {
        fs::write(home.path().join("class/pupil.toml"), format!("theme = '{theme}'")).unwrap();
        let mut app = Session::start(home.path(), &["--config", "class/pupil.toml"]);
        let corner = app.wait_for("q quit").screen().cell(0, 0).unwrap().bgcolor();
        assert_eq!(corner, vt100::Color::Idx(colour));
    }
}
