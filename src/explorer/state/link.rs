//! The state as a URL fragment: `key=value` pairs joined by `&`, with defaults left out.
//!
//! `docs/link-format.md` lists the keys. Their meanings never change; unknown keys are ignored.
//! No other code knows them.

use std::cell::RefCell;
use std::fmt::Display;

use num_bigint::BigInt;
use num_traits::Signed;
use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{fragment, reading, suggest};
use crate::error::{Error, Result, quoted};
use crate::explorer::lessons::{self, Bookmark};
use crate::explorer::{Keyed, State, Window};
use crate::math::budget::{MAX_CAPTION_CHARS, MAX_COLUMNS, MAX_ROWS};
use crate::math::matrix::Point;
use crate::read::{Tall, check_size, read_integer};

const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');
/// A link inside a link stays readable.
const NESTED: &AsciiSet = &ESCAPED.remove(b',').remove(b';');
/// The keys that say how a view is shown. They are the reader's, so a lesson's step cannot set them.
const SETTING: [&str; 6] = ["lesson", "step", "answer", "embed", "present", "theme"];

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

/// The link that opens a lesson at one of its steps.
pub fn step_link(key: &str, position: usize, is_answered: bool) -> String {
    format!("lesson={key}&step={}{}", position + 1, if is_answered { "&answer=1" } else { "" })
}

/// The point that a link gives, as it is written there.
pub fn point_of(link: &str) -> &str {
    fragment::value(link, "s").unwrap_or_default()
}

/// The part of a link that moves the point and lets the window follow it.
pub fn moving_to(point: &str) -> String {
    format!("s={point}&w=&sol=")
}

/// Refuses a lesson with a broken view, so that it cannot fail in the middle of a class.
///
/// On the page's main thread, a view that is slow to read is checked only when the reader turns to it.
pub fn open_lesson(key: &str) -> Result<Bookmark> {
    // Every turn of a step opens the lesson's link again.
    thread_local!(static LAST: RefCell<Option<Bookmark>> = const { RefCell::new(None) });
    if let Some(last) = LAST.with_borrow(Clone::clone).filter(|last| *last.key == *key) {
        return Ok(last);
    }
    let bookmark = Bookmark::open(key)?;
    for (number, step) in (1..).zip(&bookmark.lesson.steps) {
        for is_answered in [false].into_iter().chain(step.question.is_some().then_some(true)) {
            if let (Err(cause), None) = reading::noting_unread(|| State::of_step(step, is_answered)) {
                return Err(Error::input(format!("step {number} is broken {cause}")));
            }
        }
    }
    LAST.set(Some(bookmark.clone()));
    Ok(bookmark)
}

/// The link of the view that a step opens on, or that shows its answer. No matrix is read to find it.
pub fn step_view(step: &lessons::Step, is_answered: bool) -> String {
    let written = |(key, value): &(String, String)| {
        format!("{}={}", utf8_percent_encode(key, NESTED), utf8_percent_encode(value, NESTED))
    };
    step_pairs(step, is_answered).iter().map(written).collect::<Vec<_>>().join("&")
}

/// Whether two steps have one matrix, judged by the text of their links.
pub fn have_one_matrix(steps: [&lessons::Step; 2]) -> bool {
    let [first, second] = steps.map(|step| {
        let pairs = pairs(&step.link);
        let given = |name: &str| pairs.iter().find(|(key, value)| key == name && !value.is_empty());
        given("eq").or(given("m")).map_or_else(|| State::default().matrix.to_string(), |(_, text)| text.clone())
    });
    first == second
}

/// Whether a view's link hides the answers.
pub fn is_quiz(link: &str) -> bool {
    pairs(link).iter().rfind(|(key, _)| key == "quiz").is_some_and(|(_, value)| value == "1")
}

/// A view's link with its answers hidden or shown.
pub fn with_quiz(link: &str, is_quiz: bool) -> String {
    fragment::overlaid(link, if is_quiz { "quiz=1" } else { "quiz=" })
}

fn step_pairs(step: &lessons::Step, is_answered: bool) -> Vec<(String, String)> {
    let mut pairs = pairs(&if is_answered { step.revealed_link() } else { step.link.clone() });
    pairs.retain(|(key, _)| !(SETTING.contains(&key.as_str()) || (is_answered && key == "quiz")));
    pairs
}

/// One line of limited length, with no character that XML forbids.
pub fn plain_caption(text: &str) -> String {
    let is_unfit = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.chars().take(MAX_CAPTION_CHARS).map(|c| if is_unfit(c) { ' ' } else { c }).collect()
}

fn pairs(link: &str) -> Vec<(String, String)> {
    let decoded = |text: &str| percent_decode_str(text).decode_utf8_lossy().into_owned();
    let link = link.strip_prefix('#').unwrap_or(link);
    // Some mail programs encode the whole fragment, its = and & included.
    let link = if link.contains('=') { link.to_owned() } else { decoded(link) };
    link.split('&').filter_map(|pair| pair.split_once('=')).map(|(key, value)| (decoded(key), decoded(value))).collect()
}

fn expected(what: &str, found: &str) -> Error {
    Error::input(format!("expected {what}, but found {}", quoted(found)))
}

fn numbers<const COUNT: usize>(value: &str, what: &str) -> Result<[BigInt; COUNT]> {
    let words: Vec<&str> = value.split(',').collect();
    if words.len() != COUNT {
        return Err(expected(what, value));
    }
    let numbers: Vec<BigInt> = words.into_iter().map(read_integer).collect::<Result<_>>()?;
    numbers.try_into().map_err(|_| expected(what, value))
}

fn window(value: &str) -> Result<Window> {
    let what = "a corner and a positive width, s1,s2,width";
    let [s1, s2, span] = numbers(value, what)?;
    let origin = Point::new(s1, s2);
    if span.is_positive() { Ok(Window::new(origin, span)) } else { Err(expected(what, value)) }
}

fn entry(value: &str) -> Result<(i64, i64)> {
    let what = "a table entry, jx,jy";
    let [jx, jy] = numbers(value, what)?.map(|number| i32::try_from(number).ok().map(i64::from));
    jx.zip(jy.filter(|&jy| jy >= 0)).ok_or_else(|| expected(what, value))
}

/// Which chambers and facets a matrix has is known only once they have been worked out.
const MOST_CHAMBERS: usize = 1_000_000;

fn numbered(value: &str, most: usize) -> Result<usize> {
    let number = value.parse().ok().filter(|number| (1..=most).contains(number));
    number.map(|number: usize| number - 1).ok_or_else(|| expected(&format!("a number from 1 to {most}"), value))
}

fn position(value: &str) -> Result<usize> {
    numbered(value, MAX_COLUMNS)
}

fn axes(value: &str) -> Result<[usize; 2]> {
    let rows = value.split(',').map(|row| numbered(row, MAX_ROWS)).collect::<Result<Vec<_>>>()?;
    let pair: Option<[usize; 2]> = rows.try_into().ok();
    pair.filter(|[first, second]| first != second).ok_or_else(|| expected("two different rows", value))
}

fn columns(value: &str) -> Result<Vec<usize>> {
    if value == "none" { Ok(Vec::new()) } else { value.split(',').map(position).collect() }
}

fn switch(value: &str, on: &str, off: &str) -> Result<bool> {
    if [on, off, ""].contains(&value) { Ok(value == on) } else { Err(expected(&format!("{on} or {off}"), value)) }
}

fn choice<Choice: Keyed>(value: &str) -> Result<Choice> {
    let found = if value.is_empty() { Some(Choice::ALL[0].0) } else { Choice::named(value) };
    let keys = || Choice::ALL.iter().map(|entry| entry.1).collect::<Vec<_>>().join(", ");
    found.ok_or_else(|| expected(&format!("one of {}", keys()), value))
}
