//! The author's drafts. Each has an entry of its own in the browser's storage, so beginning one never ends another.

use std::collections::BTreeMap;
use std::rc::Rc;

use web_sys::Storage;

use super::browser::window;
use crate::explorer::lessons::Lesson;
use crate::explorer::lessons::draft::{Change, Draft};
use crate::explorer::{Action, State};

/// With a draft's id, a key of local storage, which all tabs share.
const DRAFT: &str = "cayley-chambers.draft.";
/// In session storage, this tab's open draft and its step.
const OPEN: &str = "cayley-chambers.open-draft";

#[derive(Clone)]
pub enum Errand {
    /// Begins a lesson with the current view.
    Begin,
    /// Edits the lesson that is playing, or a copy of it.
    EditPlaying,
    Open(String),
    Change(Change),
    Close,
    Discard,
    /// Another tab has written.
    Reload,
}

#[derive(Default)]
pub struct Desk {
    /// By id, which is the time of beginning.
    pub shelf: Rc<BTreeMap<String, Lesson>>,
    open: Option<(String, Rc<Draft>)>,
    /// The browser refused to keep the last change.
    pub is_unsaved: bool,
}

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

fn stored() -> BTreeMap<String, Lesson> {
    let Some(storage) = local() else { return BTreeMap::new() };
    let entry = |position: u32| {
        let key = storage.key(position).ok()??;
        let id = key.strip_prefix(DRAFT)?.to_owned();
        Some((id, serde_json::from_str(&storage.get_item(&key).ok()??).ok()?))
    };
    (0..storage.length().unwrap_or(0)).filter_map(entry).collect()
}

impl Desk {
    pub fn load() -> Self {
        let mut desk = Self { shelf: Rc::new(stored()), ..Self::default() };
        let open = session().and_then(|storage| storage.get_item(OPEN).ok()?).unwrap_or_default();
        if let Some((id, step)) = open.split_once(' ') {
            desk.open(id, step.parse().unwrap_or(0));
        }
        desk
    }

    /// The open draft, unless a lesson, a presentation or an embed has the page.
    pub fn shown(&self, state: &State) -> Option<&Rc<Draft>> {
        self.open.as_ref().map(|(_, draft)| draft).filter(|_| state.lesson.is_none() && !state.present && !state.embed)
    }

    /// Whether the lesson that is playing is one of the drafts.
    pub fn holds_playing(&self, state: &State) -> bool {
        state.lesson.as_ref().is_some_and(|bookmark| self.shelf.values().any(|lesson| *lesson == *bookmark.lesson))
    }

    /// Returns what the explorer must do to show the selected step.
    pub fn run(&mut self, errand: Errand, state: &State) -> Option<Action> {
        let is_reload = matches!(errand, Errand::Reload);
        let turns = self.change(errand, state);
        if !is_reload {
            self.save();
        }
        Some(Action::Visit(self.open.as_ref().filter(|_| turns)?.1.view_link()))
    }

    /// Returns whether another step is now selected.
    fn change(&mut self, errand: Errand, state: &State) -> bool {
        match errand {
            Errand::Begin => self.adopt(Draft::from_view(state)),
            Errand::EditPlaying => {
                let Some(bookmark) = &state.lesson else { return false };
                self.adopt(Draft::copy_of(&bookmark.lesson, bookmark.position()));
            }
            Errand::Open(id) => self.open(&id, 0),
            Errand::Change(change) => {
                return self.open.as_mut().is_some_and(|(_, draft)| Rc::make_mut(draft).apply(change, state));
            }
            Errand::Close => self.open = None,
            Errand::Discard => {
                if let Some((id, _)) = self.open.take() {
                    Rc::make_mut(&mut self.shelf).remove(&id);
                    local().map(|storage| storage.remove_item(&format!("{DRAFT}{id}")));
                }
            }
            Errand::Reload => {
                if !self.is_unsaved {
                    self.reload();
                }
                return false;
            }
        }
        true
    }

    fn reload(&mut self) {
        self.shelf = Rc::new(stored());
        if let Some((id, draft)) = self.open.clone()
            && self.shelf.get(&id).is_some_and(|lesson| lesson != draft.lesson())
        {
            self.open(&id, draft.selected());
        }
    }

    fn open(&mut self, id: &str, step: usize) {
        self.open = self.shelf.get(id).map(|lesson| (id.into(), Rc::new(Draft::new(lesson.clone(), step))));
    }

    /// Opens a draft, under the id of its equal if the shelf has one.
    fn adopt(&mut self, draft: Draft) {
        let equal = self.shelf.iter().find(|(_, lesson)| *lesson == draft.lesson()).map(|(id, _)| id.clone());
        self.open = Some((equal.unwrap_or_else(|| format!("{:.0}", js_sys::Date::now())), Rc::new(draft)));
    }

    fn save(&mut self) {
        let place = self.open.as_ref().map(|(id, draft)| format!("{id} {}", draft.selected()));
        session().map(|storage| storage.set_item(OPEN, &place.unwrap_or_default()));
        if let Some((id, draft)) = &self.open {
            let json = draft.lesson().to_json();
            self.is_unsaved = local().is_none_or(|storage| storage.set_item(&format!("{DRAFT}{id}"), &json).is_err());
            Rc::make_mut(&mut self.shelf).insert(id.clone(), draft.lesson().clone());
        }
    }
}
