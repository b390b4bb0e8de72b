//! A lecturer's TeX as MathML. Its text reaches only the contents of tokens: elements and attributes are ours.
//!
//! It reads what `docs/lesson-format.md` lists. There are no macros, so nothing expands.

mod signs;
#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests;

use signs::{ACCENTS, BRACKETS, FUNCTIONS, IGNORED, LARGE, LETTERS, OPERATORS, RELATIONS, SPACES, UPRIGHT};
use signs::{in_font, is_among, look_up};

use crate::error::{Error, Result};
use crate::write::mathml::{Node, operator, row};

const MAX_CHARS: usize = 600;
const MAX_DEPTH: usize = 24;

/// The formula in pieces, between which a line may break.
pub fn typeset(tex: &str) -> Result<Vec<Node>> {
    if tex.chars().count() > MAX_CHARS {
        return Err(Error::input(format!("a formula has at most {MAX_CHARS} characters")));
    }
    let mut setter = Setter { rest: tex, font: "", depth: 0 };
    let (mut pieces, mut piece) = (Vec::new(), Vec::new());
    for node in setter.sequence("")? {
        let is_relation = |sign: &str| sign == "=" || RELATIONS.split(' ').any(|word| word.starts_with(sign));
        if matches!(&node, Node::Token("mo", sign) if is_relation(sign)) {
            // An empty row before a sign gives it the spacing of an infix.
            pieces.push(row(std::mem::replace(&mut piece, vec![row(Vec::new())])));
        }
        piece.push(node);
    }
    pieces.push(row(piece));
    match setter.token() {
        "" => Ok(pieces),
        stray => Err(Error::input(format!("{stray} is out of place"))),
    }
}

struct Setter<'a> {
    rest: &'a str,
    /// The command that chose it.
    font: &'a str,
    depth: usize,
}

fn with(name: &'static str, value: &'static str, node: Node) -> Node {
    Node::With(name, value, Box::new(node))
}

fn upright(sign: char) -> Node {
    with("mathvariant", "normal", Node::Token("mi", sign.into()))
}

fn text(text: &str) -> Node {
    Node::Token("mtext", text.replace(' ', "\u{a0}"))
}

/// Between brackets that stretch.
fn fenced(open: Option<char>, inside: Node, close: Option<char>) -> Node {
    let [open, close] = [open, close].map(|bracket| bracket.map(|bracket| operator(&bracket.to_string())));
    row(open.into_iter().chain([inside]).chain(close).collect())
}

/// The brackets that a command such as `\choose` puts around its two halves.
fn look_up_stack(command: &str) -> Option<&'static str> {
    let all = [("\\choose", "()"), ("\\brace", "{}"), ("\\brack", "[]"), ("\\atop", "")];
    all.into_iter().find(|entry| entry.0 == command).map(|entry| entry.1)
}

/// Two halves, one above the other without a line, between `brackets`.
fn stack(brackets: &str, halves: Vec<Node>) -> Node {
    fenced(brackets.chars().next(), with("linethickness", "0", Node::Element("mfrac", halves)), brackets.chars().nth(1))
}

impl<'a> Setter<'a> {
    /// The next command or character, which is empty at the end.
    fn peek(&mut self) -> &'a str {
        self.rest = self.rest.trim_start();
        let after = self.rest.strip_prefix('\\');
        let letters = after.map_or(0, |after| after.bytes().take_while(u8::is_ascii_alphabetic).count());
        let first = after.unwrap_or(self.rest).chars().next().map_or(0, char::len_utf8);
        &self.rest[..usize::from(after.is_some()) + letters.max(first)]
    }

    fn token(&mut self) -> &'a str {
        let token = self.peek();
        self.rest = &self.rest[token.len()..];
        token
    }

    fn takes(&mut self, token: &str) -> bool {
        self.peek() == token && self.token() == token
    }

    fn expect(&mut self, token: &str) -> Result<()> {
        if self.takes(token) { Ok(()) } else { Err(Error::input(format!("a {token} is missing"))) }
    }

    /// What stands between braces, as it is written.
    fn words(&mut self) -> Result<&'a str> {
        self.expect("{")?;
        let (words, rest) = self.rest.split_once('}').ok_or_else(|| Error::input("a } is missing"))?;
        self.rest = rest;
        Ok(words)
    }

    /// All up to `end`, or up to anything else that closes a group.
    fn sequence(&mut self, end: &str) -> Result<Vec<Node>> {
        let mut nodes = Vec::new();
        while ![end, "", "}", "&", "\\\\", "\\right", "\\end"].contains(&self.peek()) {
            // These commands stand between their two halves, as in `{n \choose k}`.
            if let Some(brackets) = look_up_stack(self.peek()) {
                self.token();
                let halves = vec![row(nodes), row(self.nested(|setter| setter.sequence(end))?)];
                return Ok(vec![stack(brackets, halves)]);
            }
            let digits = self.rest.bytes().take_while(u8::is_ascii_digit).count();
            let base = match self.peek() {
                "^" | "_" => row(Vec::new()),
                _ if digits > 0 => {
                    let (number, rest) = self.rest.split_at(digits);
                    self.rest = rest;
                    Node::Token("mn", number.into())
                }
                _ => self.atom()?,
            };
            nodes.push(self.scripts(base)?);
        }
        Ok(nodes)
    }

    fn closed(&mut self, end: &str) -> Result<Node> {
        let nodes = self.sequence(end)?;
        self.expect(end).map(|()| row(nodes))
    }

    fn scripts(&mut self, base: Node) -> Result<Node> {
        let (mut below, mut above) = (None, None);
        self.takes("\\limits");
        loop {
            if below.is_none() && self.takes("_") {
                below = Some(self.atom()?);
            } else if above.is_none() && self.takes("^") {
                above = Some(self.atom()?);
            } else {
                break;
            }
        }
        let is_large = match &base {
            Node::Token("mo", sign) => LARGE.contains(sign.as_str()),
            other => matches!(other, Node::With("class", "braced", _)),
        };
        let names = match (&below, &above) {
            (None, None) => return Ok(base),
            (Some(_), None) => ["msub", "munder"],
            (None, Some(_)) => ["msup", "mover"],
            (Some(_), Some(_)) => ["msubsup", "munderover"],
        };
        Ok(Node::Element(names[usize::from(is_large)], [Some(base), below, above].into_iter().flatten().collect()))
    }

    /// Reads something one level further in. The limit on levels keeps the stack small.
    fn nested<T>(&mut self, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == MAX_DEPTH {
            return Err(Error::input("the formula is nested too deeply"));
        }
        self.depth += 1;
        let read = read(self);
        self.depth -= 1;
        read
    }

    fn atom(&mut self) -> Result<Node> {
        self.nested(Self::token_or_group)
    }

    fn token_or_group(&mut self) -> Result<Node> {
        let token = self.token();
        Ok(match token.chars().next() {
            None | Some('}' | '&' | '^' | '_') => return Err(Error::input("an argument is missing")),
            Some('\\') => self.command(&token[1..])?,
            Some('{') => self.closed("}")?,
            Some('0'..='9') => Node::Token("mn", token.into()),
            Some(bracket @ ('(' | ')' | '[' | ']' | '|' | '/')) => Node::Fence(bracket),
            Some(sign @ ('.' | '!')) => upright(sign),
            Some('\'') => upright('′'),
            Some('~') => text(" "),
            Some('-') => operator("−"),
            Some(letter) if letter.is_alphabetic() => match self.font {
                "mathrm" => upright(letter),
                font => Node::Token("mi", in_font(letter, font).into()),
            },
            Some(_) => operator(token),
        })
    }

    fn command(&mut self, name: &'a str) -> Result<Node> {
        let sign = |table: &str| look_up(table, name);
        Ok(match name {
            "frac" | "dfrac" | "tfrac" => Node::Element("mfrac", vec![self.atom()?, self.atom()?]),
            "binom" | "dbinom" | "tbinom" => stack("()", vec![self.atom()?, self.atom()?]),
            // A rule of the page's own is as wide as what it covers in every browser, which a glyph is not.
            "bar" | "overline" => with("class", "overlined", row(vec![self.atom()?])),
            "underline" => with("class", "underlined", row(vec![self.atom()?])),
            "underbrace" => with("class", "braced", Node::Element("munder", vec![self.atom()?, operator("⏟")])),
            "overbrace" => with("class", "braced", Node::Element("mover", vec![self.atom()?, operator("⏞")])),
            "overset" | "stackrel" | "underset" => {
                let (script, element) = (self.atom()?, if name == "underset" { "munder" } else { "mover" });
                Node::Element(element, vec![self.atom()?, script])
            }
            "xrightarrow" => Node::Element("mover", vec![operator("→"), self.atom()?]),
            "substack" => {
                self.expect("{")?;
                let lines = self.table("")?;
                self.expect("}").map(|()| with("class", "substack", lines))?
            }
            "middle" => self.bracket()?.map_or_else(|| row(Vec::new()), |bracket| operator(&bracket.to_string())),
            "sqrt" if self.takes("[") => {
                let index = self.closed("]")?;
                Node::Element("mroot", vec![self.atom()?, index])
            }
            "sqrt" => Node::Element("msqrt", vec![self.atom()?]),
            "left" => fenced(self.bracket()?, self.closed("\\right")?, self.bracket()?),
            "begin" => self.environment()?,
            "text" | "textrm" | "textit" | "textbf" | "emph" | "mbox" => text(self.words()?),
            "operatorname" => text(&format!("\u{2009}{}\u{2009}", self.words()?)),
            "pmod" => row(vec![text("\u{2002}(mod\u{2005}"), self.atom()?, text(")")]),
            "not" => match self.atom()? {
                Node::Token(kind, sign) => Node::Token(kind, sign + "\u{338}"),
                _ => return Err(Error::input("\\not needs a single sign after it")),
            },
            "mathrm" | "mathit" | "mathbf" | "boldsymbol" | "mathcal" | "mathscr" | "mathfrak" | "mathbb"
            | "mathsf" | "mathtt" => {
                let outer = std::mem::replace(&mut self.font, name);
                let node = self.atom()?;
                self.font = outer;
                node
            }
            _ if name.trim().is_empty() => text(" "),
            _ if is_among(IGNORED, name) => row(Vec::new()),
            _ if is_among(FUNCTIONS, name) => text(&format!("\u{2009}{}\u{2009}", name.trim_start_matches('b'))),
            _ if let Some(letter) = sign(LETTERS) => Node::Token("mi", letter.into()),
            _ if let Some(sign) = sign(UPRIGHT) => upright(sign),
            _ if let Some(sign) = sign(RELATIONS).or(sign(OPERATORS)) => operator(&sign.to_string()),
            _ if let Some(bracket) = sign(BRACKETS) => Node::Fence(bracket),
            _ if let Some(space) = sign(SPACES) => text(&space.to_string()),
            _ if let Some(accent) = sign(ACCENTS) => {
                with("accent", "true", Node::Element("mover", vec![self.atom()?, operator(&accent.to_string())]))
            }
            _ => return Err(Error::input(format!("\\{name} is not among the commands that a lesson can use"))),
        })
    }

    /// What follows `\left` or `\right`. A dot is none.
    fn bracket(&mut self) -> Result<Option<char>> {
        if self.takes(".") {
            return Ok(None);
        }
        let Node::Fence(bracket) = self.atom()? else { return Err(Error::input("\\left and \\right need brackets")) };
        Ok(Some(bracket))
    }

    fn environment(&mut self) -> Result<Node> {
        let name = self.words()?;
        let (brackets, alignment) = match name {
            "pmatrix" => ("()", ""),
            "bmatrix" => ("[]", ""),
            "Bmatrix" => ("{}", ""),
            "vmatrix" => ("||", ""),
            "cases" => ("{", "l"),
            "array" => ("", self.words()?),
            "aligned" | "align" | "align*" => ("", "rl"),
            "matrix" | "smallmatrix" | "gathered" => ("", ""),
            _ => return Err(Error::input("a lesson can use only matrices, array, cases, aligned and gathered")),
        };
        let table = self.table(alignment)?;
        let table = if name.starts_with("align") { with("class", "aligned", table) } else { table };
        self.expect("\\end")?;
        self.words().map(|_| fenced(brackets.chars().next(), table, brackets.chars().nth(1)))
    }

    /// Lines of cells. The letters `l`, `c` and `r` of `alignment` place the columns in turn.
    fn table(&mut self, alignment: &str) -> Result<Node> {
        let (mut lines, mut cells) = (Vec::new(), Vec::new());
        loop {
            let side = match alignment.chars().filter(|c| "lcr".contains(*c)).cycle().nth(cells.len()) {
                Some('l') => "left",
                Some('r') => "right",
                _ => "center",
            };
            // An empty row before a relation gives it the spacing of an infix, as `&=` has in TeX.
            let lead = (alignment == "rl" && side == "left").then(|| row(Vec::new()));
            let cell = Node::Element("mtd", lead.into_iter().chain(self.sequence("")?).collect());
            cells.push(with("columnalign", side, cell));
            if !self.takes("&") {
                lines.push(Node::Element("mtr", std::mem::take(&mut cells)));
                if !self.takes("\\\\") || self.peek() == "\\end" {
                    return Ok(Node::Element("mtable", lines));
                }
            }
        }
    }
}
