//! The last step of many techniques: one of these is true, so what clashes with them all is false.

use super::Position;
use super::clash::Clash;
use super::explanation::{Page, tidy};
use super::options::Candidate;
use super::words::{self, and, or};

/// "r1c1 is 4", "r1c1 or r1c2 is 4", or "r1c1 is 4 or 5".
pub fn claim(group: &[Candidate]) -> String {
    let (mut cells, mut values): (Vec<_>, Vec<_>) = group.iter().copied().unzip();
    tidy(&mut cells);
    tidy(&mut values);
    format!("{} is {}", or(cells), or(values))
}

/// Says why `victims` are false when one of `ends`, which the text before it names, is true.
pub fn conclusion(position: &Position, ends: &[&[Candidate]], victims: &[Candidate]) -> Page {
    let all = ends.iter().copied().flatten().copied();
    let clashes =
        all.clone().flat_map(|end| victims.iter().filter_map(move |&v| position.clash(end, v)));
    let text = if all.clone().chain(victims.iter().copied()).all(|c| c.1 == victims[0].1) {
        one_value(position, ends, victims)
    } else {
        mixed(position, ends, victims)
    };
    Page::new(text).signs(clashes.filter_map(Clash::sign)).candidates(all)
}

fn one_value(position: &Position, ends: &[&[Candidate]], victims: &[Candidate]) -> String {
    let (cell, value) = victims[0];
    let shared =
        |end: &[Candidate]| position.shared_units(end.iter().map(|c| c.0).chain([cell])).next();
    if let ([first, second], [_]) = (ends, victims)
        && let (Some(one), Some(other)) = (shared(first), shared(second))
    {
        let [first, second] = [first, second].map(|end| and(end.iter().map(|c| c.0)));
        return if one == other {
            format!("{cell} shares {one} with both, so it can't be {value}.")
        } else {
            format!(
                "{cell} shares {one} with {first}, and {other} with {second}, so it can't be {value}."
            )
        };
    }
    let units = if position.boxes().is_empty() { "row or column" } else { "row, column or box" };
    match victims {
        [_] => format!("{cell} shares a {units} with each of them, so it can't be {value}."),
        _ => format!("A cell that shares a {units} with each of them can't be {value}."),
    }
}

fn mixed(position: &Position, ends: &[&[Candidate]], victims: &[Candidate]) -> String {
    let (cell, value) = victims[0];
    if ends.iter().copied().flatten().chain(victims).all(|candidate| candidate.0 == cell) {
        return format!("Then {cell} can be nothing else.");
    }
    let [first, second] =
        [ends[0][0], ends[1][0]].map(|(end, held)| match position.clash((end, held), victims[0]) {
            Some(Clash::Repeat(unit)) => format!("{unit} has its {value} in {end}"),
            Some(Clash::Sign(sign)) => {
                format!("{cell} must be {} than the {held} in {end}", words::side(sign, cell))
            }
            _ => format!("{cell} is {held}"),
        });
    let mut text = format!(
        "In the first case {first}, and in the second {second}. Either way {cell} can't be {value}."
    );
    if victims.len() > 1 {
        let others = victims[1..].iter().map(|(cell, value)| format!("the {value} in {cell}"));
        text += &format!(" Both cases rule out {} too.", and(others));
    }
    text
}
