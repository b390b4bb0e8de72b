//! Everything visible, as one value. The link encodes it, and undo is a list of it.

use num_bigint::BigInt;
use serde::{Deserialize, Serialize};

use super::Window;
use super::lessons::Bookmark;
use crate::chambers::{Fan, Layer};
use crate::matrix::{Column, Planar, Point};
use crate::reduction::Options;

/// A choice with a name in the link and a label on the page.
pub trait Keyed: Copy + PartialEq + 'static {
    /// Each value with its key and label. The first is the default.
    const ALL: &'static [(Self, &'static str, &'static str)];

    fn named(key: &str) -> Option<Self> {
        Self::ALL.iter().find(|entry| entry.1 == key).map(|entry| entry.0)
    }

    fn label(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.2)
    }

    fn key(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }
}

macro_rules! keyed {
    ($name:ident { $first:ident: $first_key:literal $first_label:literal, $($value:ident: $key:literal $label:literal,)* }) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name {
            #[default]
            $first,
            $($value,)*
        }

        impl Keyed for $name {
            const ALL: &'static [(Self, &'static str, &'static str)] =
                &[(Self::$first, $first_key, $first_label), $((Self::$value, $key, $label),)*];
        }
    };
}

keyed!(Panel {
    Terms: "terms" "Terms",
    Shape: "shape" "Shape",
    Tables: "tables" "Coefficient tables",
    Chambers: "chambers" "Chambers",
    Waves: "waves" "Waves",
    Slice: "slice" "Slice",
    Solutions: "solutions" "Solutions",
    Derivation: "derivation" "Derivation",
});

keyed!(LayerKind {
    Count: "count" "The count W",
    Terms: "terms" "Chosen terms",
    Chambers: "chambers" "Chambers",
    Polynomial: "polynomial" "Polynomial part",
    Periodic: "periodic" "Periodic remainder",
    Difference: "difference" "One formula − W",
});

keyed!(Scale {
    Log: "log" "Log",
    Linear: "linear" "Linear",
});

keyed!(Writing {
    General: "general" "For all points",
    Plain: "plain" "Plain polynomial",
});

keyed!(Slice {
    Row: "row" "Row",
    Column: "column" "Column",
    Ray: "ray" "Ray",
});

keyed!(Scheme {
    System: "system" "As the system",
    Light: "light" "Light",
    Dark: "dark" "Dark",
});

/// Positions count from 0 here and from 1 in the link.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::struct_excessive_bools, reason = "the link's switches are independent")]
pub struct State {
    pub matrix: Planar,
    /// The matrix was written as one row, so `s2` is hidden and taken as 0.
    pub one_row: bool,
    pub typed_point: Point,
    /// `None` follows the matrix and the point.
    pub window: Option<Window>,
    pub scale: Scale,
    pub layer: LayerKind,
    /// The columns whose terms the terms layer adds up. `None` is the steepest.
    pub terms: Option<Vec<usize>>,
    /// `None` follows the point.
    pub chamber: Option<usize>,
    /// A column of the selected wall.
    pub wall: Option<usize>,
    /// The column that the tables, waves and derivation are about.
    pub column: Option<usize>,
    /// The selected table entry `(jx, jy)`.
    pub entry: Option<(i64, i64)>,
    pub panel: Panel,
    pub options: Options,
    /// How the Chambers panel writes a formula.
    pub writing: Writing,
    pub slice: Slice,
    /// The rank of the solution that is drawn. The list shows the page that holds it, and takes `None` as the first.
    pub solution: Option<BigInt>,
    /// The columns whose terms are drawn over the shape.
    pub simplices: Vec<usize>,
    /// The columns that vary in a cut through the shape.
    pub cut: Option<Vec<usize>>,
    pub lesson: Option<Bookmark>,
    pub caption: String,
    pub embed: bool,
    pub present: bool,
    /// The answers are hidden.
    pub quiz: bool,
    pub scheme: Scheme,
}

impl Default for State {
    /// The example of the paper's Appendix B.
    fn default() -> Self {
        let columns = [(0, 4), (1, 2), (1, 3), (3, 1)].map(|(b, beta)| Column::new(b, beta));
        Self {
            matrix: Planar::new(columns.into()).expect("the paper's matrix is valid"),
            one_row: false,
            typed_point: Point::new(10, 20),
            window: None,
            scale: Scale::default(),
            layer: LayerKind::default(),
            terms: None,
            chamber: None,
            wall: None,
            column: None,
            entry: None,
            panel: Panel::default(),
            options: Options::default(),
            writing: Writing::default(),
            slice: Slice::default(),
            solution: None,
            simplices: Vec::new(),
            cut: None,
            lesson: None,
            caption: String::new(),
            embed: false,
            present: false,
            quiz: false,
            scheme: Scheme::default(),
        }
    }
}

impl State {
    pub fn point(&self) -> Point {
        if self.one_row { Point::new(self.typed_point.s1.clone(), 0) } else { self.typed_point.clone() }
    }

    pub fn shown_window(&self) -> Window {
        self.window.clone().unwrap_or_else(|| Window::fitting(&self.matrix, &self.point()))
    }

    pub fn fan(&self) -> Fan {
        Fan::new(self.matrix.columns())
    }

    pub fn shown_chamber(&self, fan: &Fan) -> usize {
        self.chamber.or_else(|| fan.closed_chamber(&self.point())).unwrap_or_default()
    }

    /// Whether the column has a term that is zero because the point has not reached its wall.
    ///
    /// Under a convolution a term is taken at many points, on both sides of its wall, so none is off.
    pub fn is_off(&self, fan: &Fan, column: usize) -> bool {
        let (columns, row) = (self.matrix.columns(), self.options.eliminated);
        let pivot = row.orient_column(columns[column]);
        fan.rays.len() == columns.len() && pivot.beta > 0 && pivot.side(&row.orient(&self.point())).is_lt()
    }

    /// The walls whose terms the terms layer adds up.
    pub fn chosen_walls(&self, fan: &Fan) -> Vec<usize> {
        let Some(columns) = &self.terms else { return vec![0] };
        (0..fan.rays.len())
            .filter(|&wall| fan.rays[wall].columns.iter().any(|column| columns.contains(column)))
            .collect()
    }

    /// The function to plot. The chambers layer has none of its own, so its read-outs give `W`.
    pub fn plotted(&self, fan: &Fan) -> Layer {
        match self.layer {
            LayerKind::Count | LayerKind::Chambers => Layer::Count,
            LayerKind::Terms => Layer::Terms(self.chosen_walls(fan), self.options.eliminated),
            LayerKind::Polynomial => Layer::Polynomial,
            LayerKind::Periodic => Layer::Periodic,
            LayerKind::Difference => Layer::Difference(self.shown_chamber(fan)),
        }
    }

    /// Whether a solution's path is drawn on the plot.
    pub fn shows_path(&self) -> bool {
        self.panel == Panel::Solutions || (self.panel == Panel::Shape && self.solution.is_some())
    }

    /// Forgets selections that the matrix no longer has.
    pub fn drop_missing(&mut self) {
        let (columns, chambers) = (self.matrix.columns().len(), self.fan().chambers());
        self.one_row &= self.matrix.is_scalar();
        self.chamber.take_if(|chamber| *chamber >= chambers);
        self.wall.take_if(|column| *column >= columns);
        self.column.take_if(|column| *column >= columns);
        for list in self.terms.iter_mut().chain([&mut self.simplices]).chain(&mut self.cut) {
            list.retain(|&column| column < columns);
        }
        if let Some(cut) = &mut self.cut {
            cut.sort_unstable();
            cut.dedup();
        }
    }

    /// The matrix as the link and the text field write it.
    pub fn matrix_text(&self) -> String {
        if self.one_row { self.matrix.cells()[0].join(",") } else { self.matrix.to_string() }
    }
}
