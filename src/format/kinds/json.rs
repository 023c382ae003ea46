//! The JSON puzzle object.

use crate::format::error::in_plain_words;
use crate::format::inert::is_active;
use crate::format::lines::{Line, LineCounter, Lines};
use crate::format::list::List;
use crate::format::spec::{Many, Reading, Scan, Spec, Writing, whole};
use crate::format::{Entry, PuzzleJson, ReadError, WriteError};
use crate::puzzle::Puzzle;
use crate::puzzle::Variant::{Adjacent, Jigsaw, Killer, Signs, X};

pub const SPEC: Spec = Spec {
    name: "json",
    description: "One JSON object a line: size, box, givens and less",
    extension: "json",
    reading: Some(Reading { claims, open }),
    writing: Some(Writing {
        holds: &[Signs, Jigsaw, X, Killer, Adjacent],
        one: write,
        many: Many::Joined(""),
    }),
};

fn claims(lines: &mut Lines) -> bool {
    let start = lines.preview().take(3).map(|line| line.text);
    // A slow pipe must not be asked for a second line when the first one settles it.
    let mut symbols =
        start.flat_map(|text| Vec::from_iter(text.chars().filter(|s| !s.is_whitespace()).take(3)));
    let mut next = || symbols.next().unwrap_or_default();
    match next() {
        '{' => next() == '"',
        '[' => next() == '{' && next() == '"',
        _ => false,
    }
}

/// An object a line streams; an array, or an object spread over lines, is read whole.
fn open(lines: &mut Lines, heading: Option<&str>) -> Box<dyn Scan> {
    let is_whole_object =
        |line: Line| line.text.starts_with('{') && line.text.trim_end().ends_with('}');
    let is_array = lines.peek(0).is_some_and(|line| line.text.trim_start().starts_with('['));
    let first_is_whole = lines.peek(0).is_some_and(|line| line.text.trim_end().ends_with('}'));
    if !is_array && (first_is_whole || lines.preview().nth(1).is_some_and(is_whole_object)) {
        Box::new(List::new(read_line, heading))
    } else {
        whole(lines, read_document)
    }
}

fn read_line(line: &Line) -> Option<Result<Entry, ReadError>> {
    line.text.trim_start().starts_with('{').then(|| {
        entry(serde_json::from_str(&line.text).map_err(|error| located(&error, line))?, line.number)
    })
}

fn read_document(
    document: Line,
) -> Result<std::vec::IntoIter<Result<Entry, ReadError>>, ReadError> {
    let document = &document;
    let objects: Result<Vec<PuzzleJson>, _> = if document.text.trim_start().starts_with('[') {
        serde_json::from_str(&document.text)
    } else {
        serde_json::Deserializer::from_str(&document.text).into_iter().collect()
    };
    let objects = objects.map_err(|error| located(&error, document))?;
    let mut starts = memchr::memmem::find_iter(document.text.as_bytes(), b"\"givens\"");
    let mut counter = LineCounter::new(document);
    let mut next_line = || counter.line_at(document, starts.next().unwrap_or(0));
    Ok(Vec::from_iter(objects.into_iter().map(|json| entry(json, next_line()))).into_iter())
}

fn entry(json: PuzzleJson, line: usize) -> Result<Entry, ReadError> {
    let mut entry = Entry::from(Puzzle::try_from(json).map_err(|error| error.within(line))?);
    entry.line = line;
    Ok(entry)
}

fn located(error: &serde_json::Error, text: &Line) -> ReadError {
    let message = error.to_string();
    let cause = message.rsplit_once(" at line ").map_or(&*message, |(cause, _)| cause);
    let error_line = error.line().max(1);
    ReadError::at(error_line, in_plain_words(cause))
        .in_column(error.column().max(1))
        .within(text.number)
}

fn write(puzzle: &Puzzle) -> Result<String, WriteError> {
    let json = serde_json::to_string(&PuzzleJson::from(puzzle));
    let json = json.expect("numbers and strings always serialise");
    if !json.contains(is_active) {
        return Ok(json + "\n");
    }
    // JSON lets some controls stand as they are, but a terminal would act on them.
    let escaped = |symbol| {
        if is_active(symbol) { format!("\\u{:04x}", symbol as u32) } else { symbol.into() }
    };
    Ok(String::from_iter(json.chars().map(escaped)) + "\n")
}
