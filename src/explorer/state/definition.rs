//! Everything visible, as one value. The link encodes it, and undo is a list of it.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;

use super::choices::{Keyed, LayerKind, Panel, Scale, Scheme, Slice, View, Writing};
use super::posed::Posed;
use crate::explorer::Window;
use crate::explorer::lessons::Bookmark;
use crate::explorer::plot::Plane;
use crate::explorer::plot::rays::Rays;
use crate::math::budget::MAX_COLUMNS;
use crate::math::matrix::{Column, IntMatrix, Point, Row};
use crate::math::number::Int;
use crate::math::two_rows::Fan;
use crate::write::names;

/// Positions count from 0 here and from 1 in the link.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(clippy::struct_excessive_bools, reason = "the link's switches are independent")]
pub struct State {
    pub matrix: IntMatrix,
    /// The problem that the matrix was made from.
    pub posed: Option<Posed>,
    pub view: View,
    /// Coordinates past the last row are kept, so that typing through a matrix with fewer rows loses nothing.
    pub typed_point: Vec<BigInt>,
    /// The two coordinates that the plot shows. `None` is the first two that are independent.
    pub axes: Option<[usize; 2]>,
    /// `None` follows the matrix and the point.
    pub window: Option<Window>,
    pub scale: Scale,
    /// Every cell shows its number where there is room, and not only those near the point and the pointer.
    pub shows_all_numbers: bool,
    pub layer: LayerKind,
    /// The columns whose terms the terms layer adds up. `None` is the steepest.
    pub terms: Option<Vec<usize>>,
    /// `None` follows the point.
    pub chamber: Option<usize>,
    /// A column of the selected wall.
    pub wall: Option<usize>,
    /// The selected facet of the selected chamber, for a matrix that has no fan in the quadrant.
    pub facet: Option<usize>,
    /// The column that the tables, waves and derivation are about.
    pub column: Option<usize>,
    /// The selected table entry `(jx, jy)`.
    pub entry: Option<(i64, i64)>,
    /// Where the view lacks this panel, its first one is [open](Self::open_panel).
    pub panel: Panel,
    /// The row to eliminate. `None` is the last.
    pub row: Option<usize>,
    /// Use the general form even where the classic one holds.
    pub general: bool,
    /// How the Chambers panel writes a formula.
    pub writing: Writing,
    pub slice: Slice,
    /// The rank of the solution that is drawn. The list shows the page that holds it, and takes `None` as the first.
    pub solution: Option<BigInt>,
    /// The columns whose terms are drawn over the shape.
    pub simplices: Vec<usize>,
    /// The columns, or a problem's unknowns, that vary in a cut through the shape.
    pub cut: Option<Vec<usize>>,
    /// The link of the matrix that this one is a term of, or of the problem that it was made from.
    pub parent: Option<String>,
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
            matrix: IntMatrix::from(&columns[..]),
            posed: None,
            view: View::Matrix,
            typed_point: vec![10.into(), 20.into()],
            axes: None,
            window: None,
            scale: Scale::default(),
            shows_all_numbers: false,
            layer: LayerKind::default(),
            terms: None,
            chamber: None,
            wall: None,
            facet: None,
            column: None,
            entry: None,
            panel: Panel::default(),
            row: None,
            general: false,
            writing: Writing::default(),
            slice: Slice::default(),
            solution: None,
            simplices: Vec::new(),
            cut: None,
            parent: None,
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
    /// How many coordinates the point has: one for each row, or for each letter.
    pub fn coordinates(&self) -> usize {
        self.phrasing().map_or(self.matrix.height(), |phrasing| phrasing.letters.len())
    }

    pub fn coordinate_name(&self, position: usize) -> String {
        let letter = self.phrasing().and_then(|phrasing| phrasing.letters.get(position));
        letter.map_or_else(|| names::indexed('s', position), |letter| names::pretty(letter))
    }

    pub fn point(&self) -> Vec<BigInt> {
        (0..self.coordinates()).map(|row| self.typed_point.get(row).cloned().unwrap_or_default()).collect()
    }

    pub fn ints(&self) -> Vec<Int> {
        self.point().into_iter().map(Int::from).collect()
    }

    /// The plane that the plot shows.
    pub fn plane(&self) -> Rc<Plane> {
        // Every redraw asks for it, and it takes an elimination.
        type Known = (IntMatrix, Option<[usize; 2]>, Rc<Plane>);
        thread_local!(static LAST: RefCell<Option<Known>> = const { RefCell::new(None) });
        if self.asked().is_some() {
            return Rc::new(Plane::of_letters(self.coordinates(), self.axes));
        }
        LAST.with_borrow_mut(|last| {
            last.take_if(|(matrix, axes, _)| (&*matrix, *axes) != (&self.matrix, self.axes));
            let new = || (self.matrix.clone(), self.axes, Rc::new(Plane::new(&self.matrix, self.axes)));
            last.get_or_insert_with(new).2.clone()
        })
    }

    /// The two coordinates of the point that the plot shows.
    pub fn cell(&self) -> Point {
        self.plane().shadow(&self.point())
    }

    /// The columns, in the two coordinates of the plot. They tell which signs those can have. Letters can have both.
    pub fn shadows(&self) -> Vec<Column> {
        if self.asked().is_some() {
            return vec![Column::new(1, 1), Column::new(-1, -1)];
        }
        let axes = self.plane().axes;
        let entry = |row: usize, column: usize| self.matrix.rows().get(row).and_then(|row| row[column].small());
        let shadow = |column: usize| axes.map(|row| entry(row, column).unwrap_or_default());
        (0..self.matrix.width()).map(shadow).map(|[b, beta]| Column::new(b, beta)).collect()
    }

    pub fn shown_window(&self) -> Window {
        let fitting = || match self.asked() {
            Some(_) => Window::holding(&self.cell()),
            None => Window::fitting(&self.shadows(), &self.point()),
        };
        self.window.clone().map_or_else(fitting, |window| window.confined(&self.shadows()))
    }

    /// The walls in the quadrant, if the matrix is of the paper's kind.
    pub fn fan(&self) -> Option<Fan> {
        Some(Fan::new(self.plain_matrix()?.two_rows().ok()?.columns()))
    }

    pub fn has_fan(&self) -> bool {
        self.plain_matrix().is_some_and(|matrix| matrix.check_two_rows().is_ok())
    }

    pub fn rays(&self) -> Rays {
        self.plain_matrix().map(Rays::of_matrix).unwrap_or_default()
    }

    /// The matrix, unless a problem is shown in its place.
    fn plain_matrix(&self) -> Option<&IntMatrix> {
        self.asked().is_none().then_some(&self.matrix)
    }

    pub fn has_one_row(&self) -> bool {
        self.matrix.height() == 1
    }

    /// Whether the plot's two coordinates are all that there are, so that it can draw the columns as arrows.
    pub fn plots_whole_columns(&self) -> bool {
        self.plain_matrix().is_some_and(|matrix| matrix.height() == 2)
    }

    /// Whether the plot is one plane of a larger space.
    pub fn plots_a_plane_of_more(&self) -> bool {
        self.coordinates() > 2
    }

    /// Whether the point lies in the plotted plane. It does not if it breaks a relation between the rows.
    pub fn plots_its_point(&self) -> bool {
        self.plane().lift(&self.ints(), &self.cell()) == self.ints()
    }

    /// Whether charts take the place of the heatmap.
    pub fn is_scalar(&self) -> bool {
        let rows = self.matrix.rows();
        self.asked().is_none() && (self.has_one_row() || (rows[1].iter().all(Int::is_zero) && self.has_fan()))
    }

    /// The position of the row to eliminate. A single row has a row of zeros under it.
    pub fn eliminated(&self) -> usize {
        self.row.unwrap_or(self.matrix.height().max(2) - 1)
    }

    /// The same for two rows.
    pub fn eliminated_row(&self) -> Row {
        if self.eliminated() == 0 { Row::First } else { Row::Second }
    }

    /// The panels of this view, in the order of their tabs.
    pub fn panels(&self) -> Vec<Panel> {
        if self.asked().is_some() {
            return self.own_panels().into();
        }
        // Sylvester's waves belong to scalar partitions, which only one or two rows reduce to.
        let has = |&panel: &Panel| panel != Panel::Formula && (panel != Panel::Waves || !self.plots_a_plane_of_more());
        Panel::ALL.iter().map(|entry| entry.0).filter(has).collect()
    }

    pub fn has_panel(&self, panel: Panel) -> bool {
        self.panels().contains(&panel)
    }

    pub fn open_panel(&self) -> Panel {
        if self.has_panel(self.panel) { self.panel } else { self.panels()[0] }
    }

    pub fn shown_chamber(&self, fan: &Fan) -> usize {
        self.chamber.or_else(|| fan.closed_chamber(&self.cell())).unwrap_or_default()
    }

    /// Whether the column has a term that is zero because the point has not reached its wall.
    ///
    /// Under a convolution a term is taken at many points, on both sides of its wall, so none is off.
    pub fn is_off(&self, fan: &Fan, wall: usize) -> bool {
        let ray = fan.rays[wall].direction;
        // With the first row eliminated, the terms switch on from the other side.
        let (eliminated, before) =
            if self.eliminated() == 0 { (ray.b, Ordering::Greater) } else { (ray.beta, Ordering::Less) };
        fan.rays.len() == self.matrix.width() && eliminated > 0 && ray.side(&self.cell()) == before
    }

    /// The walls whose terms the terms layer adds up, or else `usual`.
    pub fn chosen_walls(&self, rays: &Rays, usual: usize) -> Vec<usize> {
        let Some(columns) = &self.terms else { return vec![usual] };
        (0..rays.len()).filter(|&wall| rays.columns(wall).iter().any(|column| columns.contains(column))).collect()
    }

    /// Whether a solution's path is drawn on the plot.
    pub fn shows_path(&self) -> bool {
        let is_chosen = self.panel == Panel::Solutions || (self.panel == Panel::Shape && self.solution.is_some());
        is_chosen && self.asked().is_none()
    }

    /// Forgets selections that the matrix no longer has.
    pub fn drop_missing(&mut self) {
        let (height, mut columns) = (self.coordinates(), self.matrix.width());
        if self.asked().is_some() {
            self.drop_foreign();
            columns = MAX_COLUMNS;
        } else {
            self.view = View::Matrix;
        }
        match self.fan() {
            Some(fan) => (self.chamber, self.facet) = (self.chamber.filter(|&chamber| chamber < fan.chambers()), None),
            None => self.wall = None,
        }
        self.axes.take_if(|axes| height <= 2 || axes[0].max(axes[1]) >= height);
        self.row.take_if(|row| *row + 1 >= height.max(2));
        if !self.has_panel(self.panel) {
            self.panel = Panel::default();
        }
        if self.window.is_some() {
            self.window = Some(self.shown_window());
        }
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

    /// Whether the matrix's own text can be read back. A problem's matrix may be past the limits on a typed one.
    pub fn can_write_matrix(&self) -> bool {
        self.posed.is_none() || IntMatrix::new(self.matrix.rows().to_vec()).is_ok()
    }

    /// Whether the reader would take the matrix's own text for a list of columns.
    pub fn is_tall(&self) -> bool {
        self.matrix.height() > self.matrix.width().max(2)
    }

    /// The matrix, the point, the axes and the choice of reduction, with all else at its default.
    pub fn essentials(&self) -> Self {
        let Self { view, axes, row, general, .. } = *self;
        Self {
            matrix: self.matrix.clone(),
            posed: self.posed.clone(),
            view,
            typed_point: self.typed_point.clone(),
            axes,
            row,
            general,
            ..Self::default()
        }
    }
}
