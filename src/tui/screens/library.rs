//! The bundled packs, and the user's drafts.

use super::{Collection, Purpose, Route};
use crate::format::bundled;
use crate::tui::context::Context;
use crate::tui::input::{Action, Input, Scope};
use crate::tui::screen::{Screen, Transition};
use crate::tui::view::View;
use crate::tui::widgets::{Chrome, List, Row, Shortcut, centred};
use crate::words::counted;

pub struct Library {
    /// A label and a detail for each pack, and then for the drafts if there are any.
    rows: Vec<(String, String)>,
    list: List,
}

impl Library {
    pub fn new(context: &Context) -> Self {
        let packs =
            bundled::packs().iter().map(|pack| (pack.title(), counted(pack.len(), "puzzle")));
        let (drafts, problems) = context.drafts.list();
        let count = drafts.len() + problems.len();
        let drafts = (count > 0).then(|| ("Your drafts".into(), counted(count, "puzzle")));
        Self { rows: packs.chain(drafts).collect(), list: List::default() }
    }
}

impl Screen for Library {
    fn scope(&self) -> Scope {
        Scope::List
    }

    fn update(&mut self, input: Input, _: &mut Context) -> Transition {
        if input == Input::Action(Action::Back) {
            return Transition::Pop;
        }
        let Some(index) = self.list.update(&input, self.rows.len()) else {
            return Transition::Stay;
        };
        Transition::Push(match bundled::packs().get(index) {
            Some(pack) => {
                let collection = Collection {
                    name: self.rows[index].0.clone(),
                    entries: pack.entries(),
                    omissions: None,
                };
                Route::Shelf(collection, Purpose::Play)
            }
            None => Route::Drafts,
        })
    }

    fn resume(&mut self, context: &mut Context) {
        self.rows = Self::new(context).rows;
    }

    fn draw(&mut self, view: &mut View) {
        let body = Chrome::new("Library", Shortcut::of_list("open")).draw(view);
        let area = centred(body, 64, (self.rows.len() as u16).min(body.height - 2));
        self.list.draw(view, area, self.rows.len(), 40, |index| {
            Row::new(&self.rows[index].0, &self.rows[index].1)
        });
    }
}
