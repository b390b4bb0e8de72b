//! The author's drafts. Each has an entry of its own in the browser's storage, so beginning one never ends another.

use std::collections::BTreeMap;
use std::rc::Rc;

use web_sys::Storage;

use super::browser::window;
use crate::explorer::lessons::Lesson;
use crate::explorer::lessons::draft::{Change, Draft};
use crate::explorer::{Action, State};

/// A draft's key in local storage, which all tabs share, is this followed by its id.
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
    /// The drafts whose last change the browser refused to keep, each with the text that storage had for it then.
    unsaved: BTreeMap<String, Option<String>>,
}

fn local() -> Option<Storage> {
    window().local_storage().ok()?
}

fn session() -> Option<Storage> {
    window().session_storage().ok()?
}

fn stored_text(id: &str) -> Option<String> {
    local()?.get_item(&format!("{DRAFT}{id}")).ok()?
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

    /// Whether the browser refused to keep the last change to the open draft.
    pub fn is_unsaved(&self) -> bool {
        self.open.as_ref().is_some_and(|(id, _)| self.unsaved.contains_key(id))
    }

    /// Whether leaving the page would lose a draft.
    pub fn has_unsaved(&self) -> bool {
        !self.unsaved.is_empty()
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
                    self.unsaved.remove(&id);
                    local().map(|storage| storage.remove_item(&format!("{DRAFT}{id}")));
                }
            }
            Errand::Reload => {
                self.reload();
                return false;
            }
        }
        true
    }

    /// Takes in what other tabs have written, and loses nothing of this tab's.
    ///
    /// A draft that is open here comes back if it was deleted there. One that is unsaved here and was changed there
    /// becomes two drafts.
    fn reload(&mut self) {
        let before = std::mem::replace(&mut self.shelf, Rc::new(stored()));
        for (id, text_then) in std::mem::take(&mut self.unsaved) {
            let Some(lesson) = before.get(&id) else { continue };
            let text_now = stored_text(&id);
            let own_id = if text_now.is_some() && text_now != text_then { self.new_id() } else { id.clone() };
            if let Some((open, _)) = self.open.as_mut().filter(|(open, _)| *open == id) {
                open.clone_from(&own_id);
            }
            self.store(&own_id, lesson);
        }
        if self.open.as_ref().is_some_and(|(id, _)| !self.shelf.contains_key(id)) {
            self.save();
        }
        if let Some((id, draft)) = self.open.clone()
            && self.shelf.get(&id).is_some_and(|lesson| lesson != draft.lesson())
        {
            self.open(&id, draft.selected());
        }
    }

    fn open(&mut self, id: &str, step: usize) {
        self.open = self.shelf.get(id).map(|lesson| (id.into(), Rc::new(Draft::new(lesson.clone(), step))));
    }

    /// Opens a new draft. If the shelf already has the same lesson, that one is opened instead.
    fn adopt(&mut self, draft: Draft) {
        let equal = self.shelf.iter().find(|(_, lesson)| *lesson == draft.lesson()).map(|(id, _)| id.clone());
        self.open = Some((equal.unwrap_or_else(|| self.new_id()), Rc::new(draft)));
    }

    fn new_id(&self) -> String {
        let times = std::iter::successors(Some(js_sys::Date::now()), |time| Some(time + 1.0));
        times.map(|time| format!("{time:.0}")).find(|id| !self.shelf.contains_key(id)).unwrap_or_default()
    }

    fn save(&mut self) {
        let place = self.open.as_ref().map(|(id, draft)| format!("{id} {}", draft.selected()));
        session().map(|storage| storage.set_item(OPEN, &place.unwrap_or_default()));
        if let Some((id, draft)) = self.open.clone() {
            self.store(&id, draft.lesson());
        }
    }

    fn store(&mut self, id: &str, lesson: &Lesson) {
        if local().is_some_and(|storage| storage.set_item(&format!("{DRAFT}{id}"), &lesson.to_json()).is_ok()) {
            self.unsaved.remove(id);
        } else {
            self.unsaved.entry(id.into()).or_insert_with(|| stored_text(id));
        }
        Rc::make_mut(&mut self.shelf).insert(id.into(), lesson.clone());
    }
}
