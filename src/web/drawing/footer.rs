//! What makes an exported picture stand alone: the matrix or problem, the point, the walls' equations and the caption.

use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::Figure;
use super::pen::{Pen, text_width};
use crate::explorer::plot::outline::Wall;
use crate::write::names;

/// In units of the type's size.
const LEADING: f64 = 1.4;
const MOST_WALLS: usize = 24;
/// In characters.
const LONGEST_PROBLEM: usize = 600;

/// Text, its distance from the left edge, and the colour of a stroke before it.
type Entry = (String, f64, Option<RGBColor>);

pub struct Footer {
    size: f64,
    /// Each column that fits: its name followed by its entries, the colour of its name, and its width.
    columns: Vec<(Vec<String>, RGBColor, f64)>,
    /// Words and keys, with the number of the line that each is on.
    entries: Vec<(Entry, usize)>,
}

impl Footer {
    pub fn new(figure: &Figure, width: f64, about: Option<String>, names_point: bool, names_walls: bool) -> Self {
        let (Figure { state, outline, theme, .. }, size) = (figure, 0.9 * figure.theme.text);
        let mut footer = Self { size, columns: columns(figure, width - 6.0 * size, size), entries: Vec::new() };
        let (beside, height) = (footer.matrix_right() + 2.0 * size, footer.matrix_lines());
        let (left, first) = if height > 0 && beside < 0.5 * width { (beside, 0) } else { (size, height) };
        let room = width - left - size;

        let is_plot = about.is_none();
        let problem = state.phrasing().map(|phrasing| {
            names::pretty(&phrasing.plain.chars().take(LONGEST_PROBLEM).collect::<String>())
                + if phrasing.plain.chars().count() > LONGEST_PROBLEM { "…" } else { "." }
        });
        let mut sentences: Vec<String> = problem.into_iter().chain(about).collect();
        let held =
            |row: usize| format!("{} = {}", state.coordinate_name(row), names::abridged(&state.point()[row], 22));
        if names_point {
            sentences.push(match state.asked() {
                Some(_) => names::listed((0..state.coordinates()).map(held)),
                None => format!("s = {}", names::tuple(state.point())),
            });
        }
        if is_plot {
            let held = names::listed(state.plane().fixed().map(held));
            if names_point && !state.plots_its_point() {
                sentences.push("The point is off this plane.".into());
            }
            sentences.extend((!held.is_empty()).then(|| format!("The plane has {held}.")));
        }
        let mut walls: Vec<&Wall> = Vec::new();
        for wall in
            outline.walls.iter().filter(|wall| names_walls && (!is_plot || figure.viewport.wall(wall).is_some()))
        {
            walls.extend(walls.iter().all(|known| known.title != wall.title).then_some(wall));
        }
        if is_plot && names_point && walls.iter().any(|wall| wall.is_off) {
            sentences.push("A wall is dashed where its column’s term is off at s.".into());
        }
        sentences.extend(match walls.len() {
            0 => None,
            1..=MOST_WALLS => Some("The walls:".into()),
            all => Some(format!("The first {MOST_WALLS} of {all} walls:")),
        });
        let mut lines: Vec<Vec<Entry>> = sentences
            .iter()
            .flat_map(|sentence| wrapped(sentence, room, size))
            .map(|line| vec![(line, left, None)])
            .collect();

        let key = |wall: &&Wall| (wall.title.clone(), wall.ray.map_or(theme.ink, |ray| theme.ray(ray)));
        let keys: Vec<(String, RGBColor)> = walls.iter().take(MOST_WALLS).map(key).collect();
        let pitch = keys.iter().map(|key| text_width(&key.0, size)).fold(0.0, f64::max) + 3.0 * size;
        for line in keys.chunks(((room / pitch) as usize).max(1)) {
            let entry = |(position, (text, colour)): (usize, &(String, RGBColor))| {
                (text.clone(), left + position as f64 * pitch, Some(*colour))
            };
            lines.push(line.iter().enumerate().map(entry).collect());
        }
        let below = (first + lines.len()).max(height) + 1;
        let caption = wrapped(&state.caption, width - 2.0 * size, size).map(|line| (line, size, None));
        let numbered = lines
            .into_iter()
            .zip(first..)
            .flat_map(|(line, number)| line.into_iter().map(move |entry| (entry, number)));
        footer.entries = numbered.chain(caption.zip(below..)).collect();
        footer
    }

    fn matrix_lines(&self) -> usize {
        self.columns.first().map_or(0, |column| column.0.len())
    }

    fn matrix_right(&self) -> f64 {
        3.6 * self.size + self.columns.iter().map(|column| column.2).sum::<f64>()
    }

    pub fn height(&self) -> f64 {
        let lines = self.entries.last().map_or(0, |entry| entry.1 + 1).max(self.matrix_lines());
        (lines as f64 * LEADING + 1.0) * self.size
    }

    /// Under the pen's frame.
    pub fn draw(&self, pen: &Pen<'_>) {
        let (size, ink) = (self.size, pen.theme.ink);
        let height = |line: f64| -(line * LEADING + 1.2) * size;
        let (left, right, last) = (3.4 * size, self.matrix_right() + 0.2 * size, self.matrix_lines() as f64 - 1.0);
        if !self.columns.is_empty() {
            pen.text("D =", (left - 0.4 * size, height(f64::midpoint(1.0, last))), size, ink, HPos::Right);
            for (x, serif) in [(left, 0.3 * size), (right, -0.3 * size)] {
                let (top, bottom) = (height(0.55), height(last + 0.45));
                pen.path(&[(x + serif, top), (x, top), (x, bottom), (x + serif, bottom)], ink, 1.0);
            }
        }
        let mut x = 3.6 * size;
        for (cells, colour, width) in &self.columns {
            for (line, cell) in cells.iter().enumerate() {
                pen.text(
                    cell,
                    (x + width / 2.0, height(line as f64)),
                    size,
                    if line == 0 { *colour } else { ink },
                    HPos::Center,
                );
            }
            x += width;
        }
        for ((text, x, stroke), line) in &self.entries {
            let y = height(*line as f64);
            if let Some(colour) = stroke {
                pen.path(&[(*x, y), (x + 1.2 * size, y)], *colour, 2.6);
            }
            pen.text(text, (x + if stroke.is_some() { 1.6 * size } else { 0.0 }, y), size, ink, HPos::Left);
        }
    }
}

/// Dots stand for the columns that there is no room for.
fn columns(Figure { state, theme, rays, .. }: &Figure, mut room: f64, size: f64) -> Vec<(Vec<String>, RGBColor, f64)> {
    let mut columns = Vec::new();
    for position in (0..state.matrix.width()).filter(|_| state.asked().is_none()) {
        let entries = state.matrix.column(position).map(names::number);
        let cells: Vec<String> = [names::indexed('c', position)].into_iter().chain(entries).collect();
        let width = cells.iter().map(|cell| text_width(cell, size)).fold(0.0, f64::max) + 0.7 * size;
        if width > room {
            columns.push((vec!["…".into(); cells.len()], theme.ink, 1.5 * size));
            break;
        }
        room -= width;
        columns.push((cells, theme.ray(rays.of_column(position)), width));
    }
    columns
}

fn wrapped(text: &str, room: f64, size: f64) -> impl Iterator<Item = String> {
    let mut words = text.split_whitespace().peekable();
    std::iter::from_fn(move || {
        let mut line = words.next()?.to_owned();
        while let Some(word) = words.next_if(|word| text_width(&format!("{line} {word}"), size) <= room) {
            line.extend([" ", word]);
        }
        Some(line)
    })
}
