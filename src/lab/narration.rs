//! A sentence or two for each step, and for the end of a run.

use crate::puzzle::{Cell, Value, ValueSet};
use crate::search::{
    LookAhead, Remark, Round, Select, Selection, Status, Step, Tie, ValueOrder, Waiting,
};
use crate::search::{Obstacle, Run, Switch};
use crate::words::{counted, grouped, listed};

/// Explains `step`, which `run` has just taken.
pub fn narrate(run: &Run, step: Step) -> Remark {
    if let Some(own_words) = run.search().remark() {
        return own_words;
    }
    let (title, text) = match step {
        Step::Choose { cell, values, reason } => {
            (format!("Choose {cell}"), choice(run, cell, reason) + &options(run, cell, values))
        }
        Step::Reject { cell, value, by } => {
            (format!("Reject {cell} = {value}"), rejection(run, cell, value, by))
        }
        Step::Assign { cell, value, left } => (
            format!("Assign {cell} = {value}"),
            assignment(run, cell, value, left) + &losses(run, step),
        ),
        Step::Prune { removed } => ("Propagate".to_owned(), propagation(run, step, removed)),
        Step::DeadEnd { cell } => (format!("Dead end at {cell}"), dead_end(run, cell)),
        Step::Undo { cell, value, left, stuck } => {
            ("Backtrack".to_owned(), retreat(run, cell, value, left, stuck))
        }
        Step::Expand { cell, value, parent, children } => {
            (format!("Expand {cell} = {value}"), expansion(run, parent, children))
        }
        Step::Round { bound } => round(run, bound),
        Step::Cutoff { cell } => {
            let depth = run.search().depth();
            let text =
                format!("Depth {depth} is this round's bound, so {cell} waits for a later round.");
            ("Cut off".to_owned(), text)
        }
    };
    let evidence = match step {
        Step::Reject { by, .. } => vec![by],
        Step::Undo { stuck, .. } if !is_at_bound(run) => vec![stuck],
        _ => Vec::new(),
    };
    Remark { title, text, evidence }
}

/// Says how `run` ended, if it has.
pub fn conclude(run: &Run) -> Option<Remark> {
    let (title, text) = match (run.status(), run.clash(), run.obstacle()) {
        (Status::Running, ..) => return None,
        (_, Some(clash), _) => ("No solution", format!("The givens clash: {clash}.")),
        (.., Some(obstacle)) => ("Gave up", surrender(run, obstacle)),
        (Status::Solved, ..) => ("Solved", format!("The board is full after {}.", work(run))),
        _ if run.counts().backtracks + run.counts().expanded == 0 => {
            let steps = counted(run.counts().assignments, "assignment");
            ("No solution", format!("It meets a dead end after {steps}, with no choice to revise."))
        }
        _ => ("No solution", format!("Every possibility has failed, after {}.", work(run))),
    };
    let evidence = run.clash().map_or_else(Vec::new, |clash| clash.cells().to_vec());
    Some(Remark { title: title.to_owned(), text, evidence })
}

fn work(run: &Run) -> String {
    let counts = run.counts();
    if counts.expanded > 0 {
        return counted(counts.expanded, "expanded state");
    }
    let backtracks = counted(counts.backtracks, "backtrack");
    format!("{} and {backtracks}", counted(counts.assignments, "assignment"))
}

fn surrender(run: &Run, obstacle: Obstacle) -> String {
    let why = match obstacle {
        Obstacle::Limit(limit) => {
            let unit = if run.counts().expanded > 0 { "expanded state" } else { "assignment" };
            format!("It has reached its limit of {}", counted(limit, unit))
        }
        Obstacle::Corrections(budget) => {
            format!("This conflict is past its budget of {}", counted(budget, "correction"))
        }
        Obstacle::Stuck => "No technique that it knows applies here".to_owned(),
    };
    format!("{why}. There may still be a solution.")
}

fn choice(run: &Run, cell: Cell, reason: Selection) -> String {
    let values = match run.solver().switches().select {
        Select::MrvUnits => "unused value",
        _ => "value",
    };
    let tied = format!("Of the cells with the fewest {values}s, {cell}");
    match reason {
        Selection::FirstEmpty => format!("{cell} is the first empty cell."),
        Selection::Single => format!("{cell} is the first cell with a single {values} left."),
        Selection::Fewest => format!("{cell} has fewer {values}s left than any other cell."),
        Selection::FirstOfTied if run.solver().switches().tie == Tie::Degree => {
            let signs = if run.puzzle().signs().is_empty() { "" } else { "signs and " };
            format!("{tied} is the first with the most {signs}empty peers.")
        }
        Selection::FirstOfTied => format!("{tied} comes first."),
        Selection::LastOfTied => format!("{tied} comes last."),
        Selection::MostSigns => format!("{tied} has the most signs."),
        Selection::MostEmptyPeers if run.puzzle().signs_at(cell).next().is_some() => {
            format!("{tied} ties on signs and has the most empty peers.")
        }
        Selection::MostEmptyPeers => format!("{tied} has the most empty peers."),
    }
}

fn options(run: &Run, cell: Cell, values: ValueSet) -> String {
    let (legal, names) = (run.domains()[cell], listed(values.iter(), 8));
    if values.len() > legal.len() {
        format!(" Each value from 1 to {} gets a turn.", values.len())
    } else if values != legal {
        format!(
            " It could take {}, but this round tries only {names}.",
            counted(legal.len(), "value")
        )
    } else if values.len() == 1 {
        format!(" It has to be {names}.")
    } else {
        format!(" Its values are {names}.")
    }
}

fn rejection(run: &Run, cell: Cell, value: Value, by: Cell) -> String {
    match (run.grid()[by], run.puzzle().shape().shared_unit(cell, by)) {
        (Some(held), _) if held < value => {
            format!("{cell} must be smaller than {by}, which holds {held}.")
        }
        (Some(held), _) if held > value => {
            format!("{cell} must be larger than {by}, which holds {held}.")
        }
        (_, Some(unit)) => format!("{by} already holds {value} in {unit}."),
        (_, None) => format!("{by} rules it out."),
    }
}

fn assignment(run: &Run, cell: Cell, value: Value, left: ValueSet) -> String {
    if run.has_guessed(cell, left) {
        return format!("{value} is the smallest value that fits, and this round tries no other.");
    }
    if left.is_empty() && is_blind(run) {
        return format!("{value} is the last value that fits {cell}.");
    }
    if left.is_empty() {
        return format!("{value} is the only value left to try in {cell}.");
    }
    let why = match run.solver().switches().values {
        ValueOrder::Ascending => "is the smallest value that fits",
        ValueOrder::Descending => "is the largest value that fits",
        ValueOrder::LeastConstraining => "takes the fewest values from other cells",
        ValueOrder::Random => "is drawn at random",
    };
    format!("{value} {why}, with {} in reserve.", listed(left.iter(), 4))
}

/// Whether the solver learns that a value is illegal only by attempting it.
fn is_blind(run: &Run) -> bool {
    run.solver().takes(Switch::LookAhead) && run.solver().switches().look_ahead == LookAhead::Off
}

/// Whether the assignment just taken back was as deep as this round goes.
fn is_at_bound(run: &Run) -> bool {
    let search = run.search();
    matches!(search.round(), Some(Round::Depth { bound, .. }) if search.depth() + 1 == bound)
}

fn losses(run: &Run, step: Step) -> String {
    let pruned = run.pruned(step);
    let values: ValueSet = pruned.iter().flat_map(|(_, values)| values.iter()).collect();
    let cells = listed(pruned.iter().map(|(cell, _)| cell), 3);
    // Selecting by remaining values is a way of seeing them.
    if is_blind(run) && run.solver().switches().select == Select::First && !pruned.is_empty() {
        let domains = run.domains();
        return match pruned.iter().find(|&&(cell, _)| domains[cell].is_empty()) {
            Some((dry, _)) => format!(" Now nothing fits {dry}, but this solver can't see that."),
            None => format!(" It narrows {cells}, which this solver can't see."),
        };
    }
    match values.single() {
        _ if pruned.is_empty() => String::new(),
        Some(value) => format!(" It rules {value} out of {cells}."),
        None => format!(" With its signs, it takes values from {cells}."),
    }
}

fn propagation(run: &Run, step: Step, removed: usize) -> String {
    let cells = listed(run.pruned(step).into_iter().map(|(cell, _)| cell), 3);
    let values = counted(removed, "value");
    format!(
        "Arc consistency takes {values} from {cells}: some neighbour has nothing to go with them."
    )
}

fn dead_end(run: &Run, cell: Cell) -> String {
    let (puzzle, grid) = (run.puzzle(), run.grid());
    let held: ValueSet = puzzle.shape().peers(cell).iter().filter_map(|&peer| grid[peer]).collect();
    let (unused, legal) = (puzzle.shape().all_values() - held, puzzle.legal_values(grid, cell));
    let why = if unused.is_empty() {
        "its peers hold them all".to_owned()
    } else if legal.is_empty() {
        format!("its signs forbid {}, and its peers hold the rest", listed(unused.iter(), 4))
    } else {
        format!("inference has ruled out {}", listed(legal.iter(), 4))
    };
    format!("{cell} has no value left: {why}.")
}

fn retreat(run: &Run, cell: Cell, value: Value, left: ValueSet, stuck: Cell) -> String {
    let why = if is_at_bound(run) {
        format!("This round goes no deeper, so {cell} = {value}")
    } else {
        format!("With {cell} = {value}, {stuck} has no value left to try, so the {value}")
    };
    let next = match left.single() {
        _ if left.is_empty() && is_blind(run) => format!("No later value fits {cell}."),
        _ if left.is_empty() => format!("{cell} has no other."),
        Some(next) if is_blind(run) => format!("The next that fits is {next}."),
        Some(next) => format!("Next it tries {next}."),
        None => format!("That leaves {}.", listed(left.iter(), 4)),
    };
    format!("{why} is taken back. {next}")
}

fn expansion(run: &Run, parent: u64, children: usize) -> String {
    let (number, depth) = (run.counts().expanded, run.search().depth());
    let origin = match parent {
        0 => "the start".to_owned(),
        _ => format!("state {}", grouped(parent)),
    };
    let outcome = match (run.grid().blanks().next(), children) {
        (None, _) => "Its board is full.".to_owned(),
        (Some(next), 0) => format!("Nothing fits {next}, so it has no children."),
        (Some(next), 1) => format!("One value fits {next}, so one child joins the frontier."),
        (Some(next), _) => {
            format!("{children} values fit {next}, so {children} children join the frontier.")
        }
    };
    let merit = match run.search().frontier(1).and_then(|(_, mut next)| next.pop()) {
        Some(Waiting { score: Some(_), .. }) => "scores lowest",
        Some(_) => "has waited longest",
        None => "is the last in the frontier",
    };
    let number = grouped(number);
    format!("State {number} {merit}. It is a child of {origin}, at depth {depth}. {outcome}")
}

fn round(run: &Run, bound: usize) -> (String, String) {
    let (number, rule) = match (run.search().round(), bound) {
        (Some(Round::Depth { number, .. }), _) => {
            (number as usize, format!("goes down to depth {bound} and no further"))
        }
        (_, 0) => (0, "gives each cell its smallest value and never looks back".to_owned()),
        (_, 1) => (1, "lets the first decision try all its values".to_owned()),
        _ => (bound, format!("lets the first {bound} decisions on a path try all their values")),
    };
    (format!("Round {number}"), format!("Starting from the givens, this round {rule}."))
}
