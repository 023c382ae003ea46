//! A line as fields and as numbers.

/// A line without the comment at its end.
pub fn uncommented(text: &str) -> &str {
    let end = [text.find('#'), text.find("//")].into_iter().flatten().min();
    &text[..end.unwrap_or(text.len())]
}

/// The fields of a line, whatever parts them. Empty ones are dropped.
pub fn fields(text: &str) -> impl Iterator<Item = &str> + Clone {
    uncommented(text).split([' ', '\t', ',', ';', '"']).filter(|field| !field.is_empty())
}

/// The numbers on a line that holds exactly `N` of them and nothing else.
pub fn numbers<const N: usize>(text: &str) -> Option<[usize; N]> {
    // Numbers among empty fields are a row of a spreadsheet.
    let filled = text.trim_end_matches([' ', '\t', ',', ';']);
    if ["\t\t", ",,", ";;"].into_iter().any(|empty| filled.contains(empty)) {
        return None;
    }
    let numbers: Option<Vec<_>> =
        fields(text).take(N + 1).map(|field| field.parse().ok()).collect();
    numbers?.try_into().ok()
}

/// Rows of numbers, as the formats with a header write them.
pub fn number_rows(rows: impl IntoIterator<Item = Vec<usize>>) -> String {
    let line = |row: Vec<usize>| Vec::from_iter(row.iter().map(usize::to_string)).join(" ") + "\n";
    rows.into_iter().map(line).collect()
}
