//! A lecturer's TeX as MathML. Its text reaches only the contents of tokens: elements and attributes are ours.

use std::iter::Peekable;

use pulldown_latex::event::{
    Content, EnvironmentFlow, Event, Font, Grouping, ScriptPosition, ScriptType, StateChange, Visual,
};
use pulldown_latex::{Parser, Storage};

use super::mathml::{Node, operator, row};
use crate::error::{Error, Result};

const MAX_CHARS: usize = 600;
const MAX_DEPTH: usize = 24;
/// A macro can expand without end, and the parser panics on some faults in the numbers that the others take.
const REFUSED: &str = "def edef gdef xdef let futurelet newcommand renewcommand providecommand char";
const REFUSED_ENVIRONMENTS: [&str; 2] = ["alignat", "alignedat"];

/// The formula in pieces, between which a line may break.
pub fn typeset(tex: &str) -> Result<Vec<Node>> {
    if tex.chars().count() > MAX_CHARS {
        return Err(Error::input(format!("a formula has at most {MAX_CHARS} characters")));
    }
    let mut commands = tex.split('\\').skip(1).filter_map(|rest| rest.split(|c: char| !c.is_ascii_alphabetic()).next());
    if let Some(command) = commands.find(|command| REFUSED.split(' ').any(|refused| refused == *command)) {
        return Err(Error::input(format!("a lesson cannot use \\{command}")));
    }
    if let Some(name) = REFUSED_ENVIRONMENTS.iter().find(|name| tex.contains(*name)) {
        return Err(Error::input(format!("a lesson cannot use {name}; try aligned")));
    }
    let storage = Storage::new();
    let events: Vec<Event<'_>> =
        Parser::new(tex, &storage).collect::<std::result::Result<_, _>>().map_err(|fault| {
            let message = fault.to_string();
            Error::input(
                message
                    .lines()
                    .next()
                    .unwrap_or_default()
                    .trim_start_matches("parsing error: ")
                    .replace("primitive ", ""),
            )
        })?;
    let mut setter = Setter { events: events.into_iter().peekable(), font: None, depth: 0 };
    let mut pieces = vec![Vec::new()];
    while let Some(event) = setter.events.peek() {
        if matches!(event, Event::Content(Content::Relation { .. })) {
            // An empty row before a sign gives it the spacing of an infix.
            pieces.push(vec![row(Vec::new())]);
        }
        let node = setter.node()?;
        pieces.last_mut().into_iter().for_each(|piece| piece.push(node.clone()));
    }
    Ok(pieces.into_iter().map(row).collect())
}

struct Setter<'a> {
    events: Peekable<std::vec::IntoIter<Event<'a>>>,
    font: Option<Font>,
    depth: usize,
}

fn with(name: &'static str, value: &'static str, node: Node) -> Node {
    Node::With(name, value, Box::new(node))
}

impl Setter<'_> {
    fn node(&mut self) -> Result<Node> {
        if self.depth == MAX_DEPTH {
            return Err(Error::input("the formula is nested too deeply"));
        }
        self.depth += 1;
        let node = match self.events.next() {
            Some(Event::Content(content)) => self.content(content),
            Some(Event::Begin(grouping)) => self.group(&grouping)?,
            Some(Event::Visual(Visual::SquareRoot)) => self.element("msqrt", 1)?,
            Some(Event::Visual(Visual::Root)) => self.element("mroot", 2)?,
            Some(Event::Visual(Visual::Fraction(Some(bar)))) if bar.value == 0.0 => {
                with("linethickness", "0", self.element("mfrac", 2)?)
            }
            Some(Event::Visual(Visual::Fraction(_))) => self.element("mfrac", 2)?,
            Some(Event::Visual(Visual::Negation)) => match self.node()? {
                Node::Token(kind, text) => Node::Token(kind, text + "\u{338}"),
                _ => return Err(Error::input("\\not needs a single sign after it")),
            },
            Some(Event::Script { ty, position }) => self.script(ty, position)?,
            Some(Event::Space { width, .. }) => {
                let space = match width.map_or(0.0, |width| width.value) {
                    ..=0.0 => "",
                    ..1.0 => "\u{2009}",
                    _ => "\u{2003}",
                };
                Node::Token("mtext", space.into())
            }
            Some(Event::StateChange(change)) => {
                if let StateChange::Font(font) = change {
                    self.font = font;
                }
                row(Vec::new())
            }
            Some(Event::End | Event::EnvironmentFlow(_)) | None => return Err(Error::input("an argument is missing")),
        };
        self.depth -= 1;
        Ok(node)
    }

    fn element(&mut self, name: &'static str, children: usize) -> Result<Node> {
        Ok(Node::Element(name, (0..children).map(|_| self.node()).collect::<Result<_>>()?))
    }

    fn script(&mut self, kind: ScriptType, position: ScriptPosition) -> Result<Node> {
        let (beside, around, children) = match kind {
            ScriptType::Subscript => ("msub", "munder", 2),
            ScriptType::Superscript => ("msup", "mover", 2),
            ScriptType::SubSuperscript => ("msubsup", "munderover", 3),
        };
        let script = self.element(if position == ScriptPosition::Right { beside } else { around }, children)?;
        let is_accent = matches!(&script, Node::Element("mover", parts) if matches!(&parts[1], Node::Token("mo", _)));
        Ok(if is_accent { with("accent", "true", script) } else { script })
    }

    fn content(&self, content: Content<'_>) -> Node {
        match content {
            Content::Text(text) => Node::Token("mtext", text.replace(' ', "\u{a0}")),
            Content::Number(digits) => Node::Token("mn", digits.into()),
            Content::Function(name) => Node::Token("mtext", format!("\u{2009}{name}\u{2009}")),
            Content::Ordinary { content, stretchy: false } if content.is_alphabetic() => self.letter(content),
            Content::Ordinary { content, stretchy: false } if "/|∞∅…⋯.!".contains(content) => {
                with("mathvariant", "normal", Node::Token("mi", content.into()))
            }
            Content::BinaryOp { content: '/', .. } => Node::Fence('/'),
            Content::Delimiter { content, size: None, .. } => Node::Fence(content),
            Content::Relation { content, .. } => {
                operator(&String::from_utf8_lossy(content.encode_utf8_to_buf(&mut [0; 8])))
            }
            Content::Ordinary { content, .. }
            | Content::LargeOp { content, .. }
            | Content::BinaryOp { content, .. }
            | Content::Delimiter { content, .. }
            | Content::Punctuation(content) => operator(&content.to_string()),
        }
    }

    /// MathML Core has no fonts, so a letter becomes the one that Unicode has in that font.
    fn letter(&self, letter: char) -> Node {
        let (capitals, irregular) = match self.font {
            Some(Font::UpRight) => return with("mathvariant", "normal", Node::Token("mi", letter.into())),
            Some(Font::Bold) => (0x1D400, ""),
            Some(Font::BoldItalic | Font::BoldSymbol) => (0x1D468, ""),
            Some(Font::Script) => (0x1D49C, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
            Some(Font::Fraktur) => (0x1D504, "CℭHℌIℑRℜZℨ"),
            Some(Font::DoubleStruck) => (0x1D538, "CℂHℍNℕPℙQℚRℝZℤ"),
            _ => return Node::Token("mi", letter.into()),
        };
        let regular = || ('A'..='Z').chain('a'..='z').zip(capitals..).find(|pair| pair.0 == letter);
        let found = irregular.chars().skip_while(|&known| known != letter || !letter.is_ascii()).nth(1);
        Node::Token("mi", found.or_else(|| char::from_u32(regular()?.1)).unwrap_or(letter).into())
    }

    fn group(&mut self, grouping: &Grouping) -> Result<Node> {
        let font = self.font;
        let (mut lines, mut cells, mut cell) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            let Some(event) = self.events.next_if(|event| matches!(event, Event::End | Event::EnvironmentFlow(_)))
            else {
                cell.push(self.node()?);
                continue;
            };
            match (&event, grouping) {
                (Event::EnvironmentFlow(EnvironmentFlow::StartLines { .. }), _) => continue,
                (_, Grouping::Normal | Grouping::LeftRight(..)) => break,
                _ => cells.push(Node::Element("mtd", std::mem::take(&mut cell))),
            }
            if event != Event::EnvironmentFlow(EnvironmentFlow::Alignment) {
                lines.push(Node::Element("mtr", std::mem::take(&mut cells)));
            }
            if event == Event::End {
                cell.push(Node::Element("mtable", lines));
                break;
            }
        }
        self.font = font;
        let (open, close) = match *grouping {
            Grouping::LeftRight(open, close) => (open, close),
            Grouping::Cases { left } => (left.then_some('{'), (!left).then_some('}')),
            _ => (None, None),
        };
        let [open, close] = [open, close].map(|bracket| bracket.map(|bracket| operator(&bracket.to_string())));
        Ok(row(open.into_iter().chain(cell).chain(close).collect()))
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use proptest::prelude::*;

    use super::*;
    use crate::testing::check;

    /// Rows are left out, and other elements are written as calls.
    fn outline(node: &Node) -> String {
        match node {
            Node::Token(_, text) => text.clone(),
            Node::Fence(bracket) => bracket.to_string(),
            Node::Element("mrow", children) => children.iter().map(outline).collect(),
            Node::Element(name, children) => {
                format!("{name}<{}>", children.iter().map(outline).collect::<Vec<_>>().join(" "))
            }
            Node::Named(_, inner) | Node::With(.., inner) => outline(inner),
        }
    }

    fn set(tex: &str) -> String {
        typeset(tex).map_or_else(|fault| fault.to_string(), |pieces| pieces.iter().map(outline).collect())
    }

    #[test]
    fn what_lecturers_write_is_typeset() {
        for (tex, expected) in [
            (r"s_1^2 \le \frac{a+b}{2}", "msubsup<s 1 2>≤mfrac<a+b 2>"),
            (r"x \in \mathbb{Z}^n, \mathbb{A}\mathbf{x}", "x∈msup<ℤ n>,𝔸𝐱"),
            (r"\left\lfloor \sqrt{n} \right\rfloor", "⌊msqrt<n>⌋"),
            (r"\binom{n}{2}", "(mfrac<n 2>)"),
            (r"\begin{pmatrix}1&0\\0&1\end{pmatrix}", "(mtable<mtr<mtd<1> mtd<0>> mtr<mtd<0> mtd<1>>>)"),
            (r"\text{<b>}", "<b>"),
        ] {
            assert_eq!(set(tex), expected);
        }
    }

    #[test]
    fn macros_and_outsize_formulas_are_refused() {
        assert_eq!(set(r"\def\a{\a\a}\a"), r"a lesson cannot use \def");
        assert_eq!(set(&"x".repeat(601)), "a formula has at most 600 characters");
        assert_eq!(set(&["{".repeat(290), "}".repeat(290)].concat()), "the formula is nested too deeply");
        assert!(typeset(r"\href{x}{y}").is_err() && typeset(r"\frac{1}").is_err());
    }

    #[test]
    fn any_source_is_typeset_or_refused_in_one_line() {
        let words = r"\ \\ { } { } ^ _ & # % $ ' [ ] ( ) . , 1 x é 𝔸 ~ - em pt \frac \sqrt \left \right \middle \not \text
            \begin{array} \end{array} \begin{cases} \end{cases} \begin{pmatrix} \end{pmatrix} \begin \end \hline \color
            \begin{alignat}{é} \char \kern \hspace \sum \limits \bf \mathbb \operatorname \big \over \relax \genfrac \substack \pmod";
        let word = proptest::sample::select(words.split_whitespace().chain([" ", "\n"]).collect::<Vec<_>>());
        check(20_000, proptest::collection::vec(word, 0..9).prop_map(|words| words.concat()), |tex| {
            match typeset(&tex) {
                Ok(pieces) => assert!(!pieces.is_empty()),
                Err(fault) => assert_eq!(fault.to_string().lines().count(), 1),
            }
        });
    }
}
