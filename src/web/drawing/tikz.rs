//! A backend for plotters that writes a `tikzpicture`.

use std::convert::Infallible;

use plotters_backend::text_anchor::HPos;
use plotters_backend::{
    BackendColor, BackendCoord, BackendStyle, BackendTextStyle, DrawingBackend, DrawingErrorKind, FontTransform,
};

use crate::write::running::latex_text;

type Drawn = Result<(), DrawingErrorKind<Infallible>>;

/// In points: just inside the text of a 10 pt article.
const PAGE: (f64, f64) = (325.0, 520.0);

pub struct Tikz<'a> {
    commands: &'a mut String,
    size: (u32, u32),
    /// Points to a pixel.
    unit: f64,
    colours: Vec<(u8, u8, u8)>,
}

impl<'a> Tikz<'a> {
    /// The picture is complete once this is dropped.
    pub fn new(commands: &'a mut String, size: (u32, u32)) -> Self {
        let unit = (PAGE.0 / f64::from(size.0)).min(PAGE.1 / f64::from(size.1));
        let mut tikz = Self { commands, size, unit, colours: Vec::new() };
        let corner = tikz.place((size.0.cast_signed(), 0));
        let font = "\\normalfont\\fontsize{10}{12}\\selectfont";
        tikz.line(&format!("\\begin{{tikzpicture}}[x=1pt, y=1pt, line join=round, inner sep=0pt, font={font}]"));
        tikz.line(&format!("\\useasboundingbox (0,0) rectangle {corner};"));
        tikz
    }

    fn line(&mut self, line: &str) {
        self.commands.extend([line, "\n"]);
    }

    fn place(&self, (x, y): BackendCoord) -> String {
        format!("({:.2},{:.2})", f64::from(x) * self.unit, (f64::from(self.size.1) - f64::from(y)) * self.unit)
    }

    /// The options that set a colour, which is defined at its first use.
    fn colour(&mut self, BackendColor { rgb, alpha }: BackendColor) -> String {
        let number = self.colours.iter().position(|known| *known == rgb).unwrap_or_else(|| {
            self.line(&format!(
                "\\definecolor{{cayley{}}}{{RGB}}{{{},{},{}}}",
                self.colours.len(),
                rgb.0,
                rgb.1,
                rgb.2
            ));
            self.colours.push(rgb);
            self.colours.len() - 1
        });
        if alpha < 1.0 { format!("cayley{number}, opacity={alpha:.2}") } else { format!("cayley{number}") }
    }

    fn paint(&mut self, style: &impl BackendStyle, is_filled: bool, path: &str) {
        let (colour, width) = (self.colour(style.color()), f64::from(style.stroke_width()) * self.unit);
        self.line(&if is_filled {
            format!("\\fill[{colour}] {path};")
        } else {
            format!("\\draw[{colour}, line width={width:.2}pt] {path};")
        });
    }

    fn polyline(&mut self, points: impl IntoIterator<Item = BackendCoord>, style: &impl BackendStyle, is_filled: bool) {
        let places: Vec<String> = points.into_iter().map(|at| self.place(at)).collect();
        if places.len() > 1 {
            self.paint(style, is_filled, &places.join(" -- "));
        }
    }
}

impl Drop for Tikz<'_> {
    fn drop(&mut self) {
        self.line("\\end{tikzpicture}");
    }
}

impl DrawingBackend for Tikz<'_> {
    type ErrorType = Infallible;

    fn get_size(&self) -> (u32, u32) {
        self.size
    }

    fn ensure_prepared(&mut self) -> Drawn {
        Ok(())
    }

    fn present(&mut self) -> Drawn {
        Ok(())
    }

    fn draw_pixel(&mut self, at: BackendCoord, colour: BackendColor) -> Drawn {
        self.draw_circle(at, 1, &colour, true)
    }

    fn draw_line<Style: BackendStyle>(&mut self, from: BackendCoord, to: BackendCoord, style: &Style) -> Drawn {
        self.draw_path([from, to], style)
    }

    fn draw_path<Style: BackendStyle, Path: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: Path,
        style: &Style,
    ) -> Drawn {
        self.polyline(path, style, false);
        Ok(())
    }

    fn fill_polygon<Style: BackendStyle, Path: IntoIterator<Item = BackendCoord>>(
        &mut self,
        path: Path,
        style: &Style,
    ) -> Drawn {
        self.polyline(path, style, true);
        Ok(())
    }

    fn draw_circle<Style: BackendStyle>(
        &mut self,
        centre: BackendCoord,
        radius: u32,
        style: &Style,
        is_filled: bool,
    ) -> Drawn {
        self.paint(
            style,
            is_filled,
            &format!("{} circle[radius={:.2}]", self.place(centre), f64::from(radius) * self.unit),
        );
        Ok(())
    }

    fn draw_text<Style: BackendTextStyle>(&mut self, text: &str, style: &Style, at: BackendCoord) -> Drawn {
        let anchor = match style.anchor().h_pos {
            HPos::Left => "mid west",
            HPos::Center => "mid",
            HPos::Right => "mid east",
        };
        let turn = if matches!(style.transform(), FontTransform::Rotate270) { ", rotate=90" } else { "" };
        let (colour, scale) = (self.colour(style.color()), style.size() * self.unit / 10.0);
        self.line(&format!(
            "\\node[{colour}, anchor={anchor}, scale={scale:.2}{turn}] at {} {{{}}};",
            self.place(at),
            latex_text(text)
        ));
        Ok(())
    }
}
