//! The completion script, in a real bash.

use std::fs;

use tempfile::tempdir;

use crate::session::{BINARY, Session, command};

#[test]
fn bash_completes_a_file_name_whole() {
    let home = tempdir().unwrap();
    for name in ["my own settings.toml", "odd [1] *.txt"] {
        fs::write(home.path().join(name), "").unwrap();
    }
    let start = format!(
        r#"PS1='$ '; eval "$('{BINARY}' completions bash)"; gridwise() {{ printf '<%s>' "$@"; echo; }}"#
    );
    fs::write(home.path().join("start"), start).unwrap();
    let mut bash = command(home.path(), "bash", &["--rcfile", "start", "-i"]);
    bash.env("HOME", home.path());
    let mut shell = Session::spawn(bash);
    shell.wait_for("$");
    for (typed, arguments) in [
        ("--config my", "<--config><my own settings.toml>"),
        (r"play --config my\ o", "<play><--config><my own settings.toml>"),
        ("edit --config 'my o", "<edit><--config><my own settings.toml>"),
        ("--config od", "<--config><odd [1] *.txt>"),
        ("solve od", "<solve><odd [1] *.txt>"),
        ("convert --to dim", "<convert><--to><dimacs>"),
    ] {
        shell.send(&format!("gridwise {typed}\t\r")).wait_for(arguments);
    }
}
