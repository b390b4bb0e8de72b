//! All that views, listeners and workers can tell the root component.

use web_sys::File;

use super::desk::Errand;
use super::pool::Signal;
use crate::error::Result;
use crate::explorer::{Action, Export, State};
use crate::math::matrix::Point;

pub enum Message {
    Act(Action),
    AddressChanged,
    /// A clicker's button, which acts on the state as it is by then.
    Click(fn(&State) -> Option<Action>),
    /// A file, and what to do with its bytes.
    OpenFile(File, fn(Result<Vec<u8>>) -> Action),
    Desk(Errand),
    Worker(Signal),
    /// Comes ten times a second while a worker is busy or the address lags.
    Tick,
    /// The browser has drawn what was last rendered.
    Framed,
    /// Whatever is being held back must be rendered now.
    Flush,
    Resized((f64, f64)),
    /// The colour scheme or the screen's density may have changed.
    Restyle,
    Hover(Option<Point>),
    Highlight(Option<usize>),
    Export(Export),
    /// Opens or closes the dialog for pictures.
    Exporting(bool),
    /// Whether the browser took a file.
    Saved(bool),
    /// A solid's turn, which its export shares.
    Turned((f64, f64)),
    Copy(String),
    Tell(Option<String>),
    Cancel,
    Resume,
}
