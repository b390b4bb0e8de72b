//! The state as a URL fragment: `key=value` pairs joined by `&`, with defaults left out.
//!
//! `docs/link-format.md` lists the keys. Their meanings never change; unknown keys are ignored.
//! No other code knows them.

mod steps;
mod values;

use std::fmt::Display;

use num_bigint::BigInt;
use percent_encoding::utf8_percent_encode;
use steps::{SETTING, step_pairs};
pub use steps::{
    have_one_matrix, is_quiz, is_same_subject, moving_to, open_lesson, point_of, shows_problem, step_link, step_view,
    with_quiz,
};
pub use values::plain_caption;
use values::{
    ESCAPED, MOST_CHAMBERS, NESTED, axes, choice, columns, entry, expected, numbered, pairs, position, switch, window,
};

use super::{reading, suggest};
use crate::error::{Error, Result, listed};
use crate::explorer::lessons::{self, Bookmark};
use crate::explorer::{Keyed, State, View};
use crate::read::{Tall, check_size, read_integer};

fn joined(values: impl IntoIterator<Item = impl Display>) -> String {
    values.into_iter().map(|value| value.to_string()).collect::<Vec<_>>().join(",")
}

fn columns_value(columns: &[usize]) -> String {
    if columns.is_empty() { "none".into() } else { joined(columns.iter().map(|column| column + 1)) }
}

impl State {
    /// The fragment, without its `#`.
    pub fn link(&self) -> String {
        fn named<Choice: Keyed + Default>(choice: Choice) -> Option<String> {
            (choice != Choice::default()).then(|| choice.key().into())
        }
        let numbered = |position: Option<usize>| position.map(|position| (position + 1).to_string());
        let flag = |is_on: bool| is_on.then(|| "1".into());
        let is_asked = self.asked().is_some();
        let pairs = [
            ("m", (!is_asked && self.can_write_matrix()).then(|| self.matrix.to_string())),
            ("s", (!is_asked).then(|| joined(self.point()))),
            ("eq", self.posed.as_ref().map(|posed| utf8_percent_encode(&posed.text, NESTED).to_string())),
            ("dilate", flag(self.view == View::Dilated)),
            ("at", is_asked.then(|| self.letters_value()).flatten()),
            ("written", flag(!is_asked && self.is_tall())),
            ("axes", self.axes.as_ref().map(|axes| columns_value(axes))),
            ("w", self.window.as_ref().map(|window| joined([&window.origin.s1, &window.origin.s2, &window.span]))),
            ("scale", named(self.scale)),
            ("numbers", self.shows_all_numbers.then(|| "all".into())),
            ("layer", named(self.layer)),
            ("terms", self.terms.as_deref().map(columns_value)),
            ("chamber", numbered(self.chamber)),
            ("wall", numbered(self.wall)),
            ("facet", numbered(self.facet)),
            ("panel", named(self.panel)),
            ("col", numbered(self.column)),
            ("entry", self.entry.map(|(jx, jy)| joined([jx, jy]))),
            ("row", numbered(self.row)),
            ("form", self.general.then(|| "general".into())),
            ("formula", named(self.writing)),
            ("slice", named(self.slice)),
            ("sol", self.solution.as_ref().map(|rank| (rank + 1u8).to_string())),
            ("simplices", (!self.simplices.is_empty()).then(|| columns_value(&self.simplices))),
            ("cut", self.cut.as_deref().map(columns_value)),
            ("from", self.parent.as_ref().map(|link| utf8_percent_encode(link, NESTED).to_string())),
            ("lesson", self.lesson.as_ref().map(|bookmark| bookmark.key.to_string())),
            ("step", numbered(self.lesson.as_ref().map(Bookmark::position))),
            ("answer", flag(self.lesson.as_ref().is_some_and(|bookmark| bookmark.is_answered))),
            ("caption", (!self.caption.is_empty()).then(|| utf8_percent_encode(&self.caption, ESCAPED).to_string())),
            ("embed", flag(self.embed)),
            ("present", flag(self.present)),
            ("quiz", flag(self.quiz)),
            ("theme", named(self.scheme)),
        ];
        pairs.into_iter().filter_map(|(key, value)| Some(format!("{key}={}", value?))).collect::<Vec<_>>().join("&")
    }

    /// With no letters, `at` is needed only to show that a cut is not one through the matrix's columns.
    fn letters_value(&self) -> Option<String> {
        if self.coordinates() > 0 { Some(joined(self.point())) } else { self.cut.as_ref().map(|_| "none".into()) }
    }

    /// The state that a link opens, and what had to be interpreted in its matrix.
    pub fn from_link(link: &str) -> Result<(Self, Vec<String>)> {
        check_size(link.len())?;
        let pairs = pairs(link);
        let mut state = Self::default();
        let mut notices = state.apply(&pairs)?;
        // A link that names a step and no matrix or problem opens that step's own view.
        if let Some(bookmark) = &state.lesson
            && pairs.iter().all(|(key, _)| key != "m" && key != "eq")
        {
            let scene = step_pairs(bookmark.step(), bookmark.is_answered);
            state = Self::default();
            notices = state.apply(&[scene, pairs].concat())?;
        }
        Ok((state, notices))
    }

    /// The link of the view alone, as a lesson's step holds it.
    pub fn view_link(&self) -> String {
        let link = self.link();
        let is_view = |pair: &&str| pair.split_once('=').is_some_and(|(key, _)| !SETTING.contains(&key));
        link.split('&').filter(is_view).collect::<Vec<_>>().join("&")
    }

    /// The view that a step opens on, or that shows its answer.
    pub fn of_step(step: &lessons::Step, is_answered: bool) -> Result<Self> {
        let mut state = Self::default();
        state.apply(&step_pairs(step, is_answered))?;
        Ok(state)
    }

    /// The example that has this matrix or problem.
    pub fn example(&self) -> Option<&'static lessons::Example> {
        if self.asked().is_some() {
            return lessons::EXAMPLES.iter().find(|example| is_same_subject(&example.link, self));
        }
        // Every render asks, and writing out a large matrix is slow. No example has more entries than characters.
        let entries = self.matrix.height() * self.matrix.width();
        lessons::EXAMPLES.iter().find(|example| example.link.len() > entries)?;
        let matrix = ("m".to_owned(), self.matrix.to_string());
        lessons::EXAMPLES.iter().find(|example| self.posed.is_none() && pairs(&example.link).contains(&matrix))
    }

    fn apply(&mut self, pairs: &[(String, String)]) -> Result<Vec<String>> {
        let mut notices = Vec::new();
        // The point depends on the matrix, and the step on the lesson, so those keys go first.
        let (early, late): (Vec<_>, Vec<_>) =
            pairs.iter().partition(|(key, _)| ["m", "eq", "lesson"].contains(&&**key));

        let is_as_written = pairs.iter().any(|(key, value)| key == "written" && value == "1");
        let tall = if is_as_written { Tall::AsWritten } else { Tall::AsColumns };
        let mut set = |state: &mut Self, (key, value): &(String, String)| {
            let in_key = |cause: Error| Error::input(format!("in the link’s “{key}”: {cause}"));
            state.set(key, value, tall, &mut notices).map_err(in_key)
        };
        early.into_iter().try_for_each(|pair| set(self, pair))?;
        if self.posed.is_some() && values::asks_in_own_terms(pairs) {
            self.ask(self.view_for(pairs), &Self::default());
        }
        late.into_iter().try_for_each(|pair| set(self, pair))?;
        self.drop_missing();
        Ok(notices)
    }

    /// Names that could be letters or unknowns are letters if the link gives them values.
    fn view_for(&self, pairs: &[(String, String)]) -> View {
        let value = |name: &str| pairs.iter().rfind(|(key, _)| key == name).map_or("", |(_, value)| value);
        let given = if ["", "none"].contains(&value("at")) { 0 } else { value("at").split(',').count() };
        match self.posed.as_ref().and_then(|posed| posed.wording.phrasing(View::InLetters)) {
            _ if value("dilate") == "1" => View::Dilated,
            Some(open) if open.letters.len() == given => View::InLetters,
            _ => View::Problem,
        }
    }

    fn set(&mut self, key: &str, value: &str, tall: Tall, notices: &mut Vec<String>) -> Result<()> {
        let given = Some(value).filter(|value| !value.is_empty());
        match key {
            "eq" if value.is_empty() => {}
            "m" | "eq" => {
                let (found, posed) = reading::read(value, tall)?;
                // A link gives a problem's matrix as well as its text, and that `m` must not replace the problem.
                if posed.is_none() && self.posed.is_some() && self.matrix == found.matrix {
                    return Ok(());
                }
                (self.matrix, self.posed, *notices) = (found.matrix, posed, found.notices);
                if let Some(posed) = &self.posed {
                    self.typed_point.clone_from(&posed.wording.point);
                } else if self.plots_a_plane_of_more() {
                    self.typed_point = suggest::point(&self.matrix);
                }
            }
            "s" => self.set_point(value)?,
            "at" if self.asked().is_some() && given.is_some() => self.set_letters(value)?,
            "written" | "dilate" => drop(switch(value, "1", "0")?),
            "axes" => self.axes = given.map(axes).transpose()?,
            "w" => self.window = given.map(window).transpose()?,
            "scale" => self.scale = choice(value)?,
            "numbers" => self.shows_all_numbers = switch(value, "all", "near")?,
            "layer" => self.layer = choice(value)?,
            "terms" => self.terms = given.map(columns).transpose()?,
            "chamber" => self.chamber = given.map(|value| numbered(value, MOST_CHAMBERS)).transpose()?,
            "facet" => self.facet = given.map(|value| numbered(value, MOST_CHAMBERS)).transpose()?,
            "wall" => self.wall = given.map(position).transpose()?,
            "panel" => self.panel = choice(value)?,
            "col" => self.column = given.map(position).transpose()?,
            "entry" => self.entry = given.map(entry).transpose()?,
            "row" => self.row = given.map(|value| numbered(value, self.matrix.height().max(2))).transpose()?,
            "form" => self.general = switch(value, "general", "mixed")?,
            "formula" => self.writing = choice(value)?,
            "slice" => self.slice = choice(value)?,
            "sol" => {
                self.solution = given.map(read_integer).transpose()?.map(|number| (number - 1u8).max(BigInt::ZERO));
            }
            "simplices" => self.simplices = given.map(columns).transpose()?.unwrap_or_default(),
            "cut" => self.cut = given.map(columns).transpose()?,
            "from" => self.parent = given.map(str::to_owned),
            "lesson" => self.lesson = given.map(open_lesson).transpose()?,
            "step" => {
                if let Some(bookmark) = &mut self.lesson {
                    bookmark.turn_to(position(value)?)?;
                }
            }
            "answer" => {
                if let Some(bookmark) = &mut self.lesson {
                    bookmark.is_answered = switch(value, "1", "0")?;
                }
            }
            "caption" => self.caption = plain_caption(value),
            "embed" => self.embed = switch(value, "1", "0")?,
            "present" => self.present = switch(value, "1", "0")?,
            "quiz" => self.quiz = switch(value, "1", "0")?,
            "theme" => self.scheme = choice(value)?,
            _ => {}
        }
        Ok(())
    }

    fn set_letters(&mut self, value: &str) -> Result<()> {
        let given: Vec<&str> = value.split(',').filter(|_| value != "none").collect();
        let letters = self.phrasing().map_or(&[][..], |phrasing| &phrasing.letters);
        if given.len() != letters.len() {
            let what = if letters.is_empty() {
                "no value, since the problem has no letter".into()
            } else {
                format!("a number for {}", listed(letters))
            };
            return Err(expected(&what, value));
        }
        self.typed_point = given.into_iter().map(read_integer).collect::<Result<_>>()?;
        Ok(())
    }

    /// A single row and a second row of zeros are one problem, so either takes one coordinate or two.
    fn set_point(&mut self, value: &str) -> Result<()> {
        let (height, given) = (self.matrix.height(), value.split(',').count());
        if given != height && !(self.is_scalar() && given <= 2) {
            let what =
                if height > 2 { format!("{height} numbers, one for each row") } else { "two numbers, s1,s2".into() };
            return Err(expected(&what, value));
        }
        self.typed_point = value.split(',').map(read_integer).collect::<Result<_>>()?;
        if self.typed_point.iter().skip(height).any(|extra| *extra != BigInt::ZERO) {
            (self.matrix, self.posed) = (self.matrix.padded(), None);
        }
        self.typed_point.resize(height.max(2), BigInt::ZERO);
        Ok(())
    }
}
