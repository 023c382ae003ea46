//! What the panel says during an exercise.

use crate::game::{Board, Exercise, Judgement};
use crate::tui::input::Action;
use crate::tui::theme::Role;
use crate::tui::widgets::Prose;

/// `prose`, and below it the task or the judgement of `board`.
pub fn feedback(prose: Prose, exercise: &Exercise, board: &Board) -> Prose {
    let another = |prose: Prose| prose.gap().shortcut(Action::Confirm, "another one");
    match exercise.judge(board) {
        Judgement::Unanswered => {
            let answer =
                if exercise.gives_a_value { "fill in its value" } else { "remove a note with it" };
            let task = format!("Next step: {}. Find it and {answer}.", exercise.technique.name());
            let prose = prose.paragraph(Role::Text, task).gap();
            prose.shortcut(Action::Hint, "show me").shortcut(Action::Lesson, "lesson")
        }
        Judgement::Wrong(cell) => prose
            .paragraph(Role::Bad, format!("✗ That is wrong in {cell}."))
            .gap()
            .shortcut(Action::Undo, "try again"),
        Judgement::Elsewhere => another(
            prose
                .paragraph(Role::Text, "That is true, but it is not the step. Look on.")
                .gap()
                .shortcut(Action::Hint, "show me"),
        ),
        Judgement::Found => another(prose.paragraph(Role::Good, "✓ That is the step.")),
    }
}
