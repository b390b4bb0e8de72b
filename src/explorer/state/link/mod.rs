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
pub use steps::{have_one_matrix, is_quiz, moving_to, open_lesson, point_of, step_link, step_view, with_quiz};
pub use values::plain_caption;
use values::{
    ESCAPED, MOST_CHAMBERS, NESTED, axes, choice, columns, entry, expected, numbered, pairs, position, switch, window,
};

use super::{reading, suggest};
use crate::error::{Error, Result};
use crate::explorer::lessons::{self, Bookmark};
use crate::explorer::{Keyed, State};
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
        let pairs = [
            ("m", self.can_write_matrix().then(|| self.matrix.to_string())),
            ("s", Some(joined(self.point()))),
            ("eq", self.posed.as_ref().map(|posed| utf8_percent_encode(&posed.text, NESTED).to_string())),
            ("written", flag(self.is_tall())),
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

    /// The state that a link opens, and what had to be interpreted in its matrix.
    pub fn from_link(link: &str) -> Result<(Self, Vec<String>)> {
        check_size(link.len())?;
        let pairs = pairs(link);
        let mut state = Self::default();
        let mut notices = state.apply(&pairs)?;
        // A link that names a step and no matrix opens that step's own view.
        if let Some(bookmark) = &state.lesson
            && pairs.iter().all(|(key, _)| key != "m")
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

    /// The example that has this matrix.
    pub fn example(&self) -> Option<&'static lessons::Example> {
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
        for (key, value) in early.into_iter().chain(late) {
            self.set(key, value, tall, &mut notices)
                .map_err(|cause| Error::input(format!("in the link’s “{key}”: {cause}")))?;
        }
        self.drop_missing();
        Ok(notices)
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
            "written" => drop(switch(value, "1", "0")?),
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
