use crate::gridwise;

fn names(topic: &str) -> Vec<String> {
    let listed = gridwise(&["list", topic], "").out;
    listed.lines().map(|line| line.split(' ').next().unwrap().to_owned()).collect()
}

#[test]
fn each_line_starts_with_a_name() {
    let known = [
        ("solvers", "mrv"),
        ("techniques", "x-wing"),
        ("formats", "usp"),
        ("puzzles", "first-steps"),
    ];
    for (topic, name) in known {
        assert!(names(topic).contains(&name.to_owned()), "{topic}");
    }
}

#[test]
fn the_documentation_covers_every_format() {
    let page = include_str!("../../docs/formats.md");
    for name in names("formats") {
        assert!(page.contains(&format!("| `{name}` |")), "{name}");
    }
}

#[test]
fn the_documentation_covers_every_technique() {
    let page = include_str!("../../docs/hints.md");
    for name in names("techniques") {
        assert!(page.contains(&format!("`{name}`")), "{name}");
    }
}
