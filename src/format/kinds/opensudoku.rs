//! OpenSudoku's XML: a `<game data="…"/>` for each puzzle.

use roxmltree::{Document, ParsingOptions};

use super::line;
use crate::format::ReadError;
use crate::format::lines::{Line, LineCounter, Lines};
use crate::format::registry::{self, Reading, Spec, whole};

pub const SPEC: Spec = Spec {
    name: "opensudoku",
    description: "OpenSudoku's XML, with a <game data=\"…\"/> for each puzzle",
    extension: "opensudoku",
    reading: Some(Reading { claims, open: |lines, _| whole(lines, read) }),
    writing: None,
};

fn claims(lines: &mut Lines) -> bool {
    let start = lines
        .peek(0)
        .map(|line| String::from_iter(line.text.trim_start().chars().take(11)).to_lowercase());
    start.is_some_and(|start| {
        ["<?xml", "<opensudoku", "<!--", "<!doctype"].iter().any(|tag| start.starts_with(tag))
    })
}

fn read(whole: &Line) -> registry::Document {
    let text = whole.text.trim_start();
    // A few entities can stand for gigabytes.
    if let Some(offset) = whole.text.find("<!ENTITY") {
        return Err(ReadError::at(
            LineCounter::new(whole).line_at(whole, offset),
            "XML entities are not supported",
        ));
    }
    let options = ParsingOptions { allow_dtd: true, ..ParsingOptions::default() };
    let document = Document::parse_with_options(text, options).map_err(|error| {
        let place = error.pos();
        let cause = error.to_string().replace(&format!(" at {place}"), "");
        let error =
            ReadError::at(place.row as usize, format!("this is not well-formed XML: {cause}"));
        error.in_column(place.col as usize).within(whole.number)
    })?;
    let mut counter = LineCounter::new(whole);
    let games =
        document.descendants().filter(|node| node.tag_name().name().eq_ignore_ascii_case("game"));
    let entries = Vec::from_iter(games.map(|game| {
        let number = counter.line_at(whole, whole.text.len() - text.len() + game.range().start);
        let data =
            game.attributes().find(|attribute| attribute.name().eq_ignore_ascii_case("data"));
        line::read_field(
            data.ok_or_else(|| ReadError::at(number, "this <game> has no `data`"))?.value(),
            number,
        )
    }));
    if entries.is_empty() {
        return Err(
            whole.error("this XML has no <game data=\"…\"/>, so it is not an OpenSudoku file")
        );
    }
    Ok(entries)
}
