//! A lecturer's TeX as MathML. Its text reaches only the contents of tokens: elements and attributes are ours.
//!
//! It reads what `docs/lesson-format.md` lists. There are no macros, so nothing expands.

use crate::error::{Error, Result};
use crate::write::mathml::{Node, operator, row};

const MAX_CHARS: usize = 600;
const MAX_DEPTH: usize = 24;

// Each word of these tables is a sign, followed by the name of its command.
const LETTERS: &str = "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa \
    λlambda μmu νnu ξxi πpi ρrho σsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ℓell";
const UPRIGHT: &str = "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΦPhi ΨPsi ΩOmega ∞infty ∅emptyset ∅varnothing \
    ∂partial ∇nabla ∀forall ∃exists …dots …ldots ⋯cdots ⋮vdots ⋱ddots ⊤top ′prime \\backslash ## %% $$ && __";
const RELATIONS: &str = "≤le ≤leq ≤leqslant ≥ge ≥geq ≥geqslant ≠ne ≠neq ≡equiv ≈approx ∼sim ≃simeq ≅cong ≪ll ≫gg <lt \
    >gt ∈in ∉notin ⊂subset ⊆subseteq ⊃supset ⊇supseteq ∣mid ∤nmid ∥parallel ⊥perp →to →rightarrow ←leftarrow ↦mapsto \
    ⇒Rightarrow ⇔Leftrightarrow ↔leftrightarrow ⟹implies ⟺iff ⟶longrightarrow";
const OPERATORS: &str = "±pm ∓mp ×times ⋅cdot ÷div ∗ast ∘circ ∩cap ∪cup ∖setminus ⊕oplus ⊗otimes ∧wedge ∧land ∨vee \
    ∨lor ¬neg :colon ∑sum ∏prod ⋃bigcup ⋂bigcap ∫int ∮oint";
const BRACKETS: &str =
    "{{ }} ‖| ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ⟨langle ⟩rangle |vert |lvert |rvert ‖Vert {lbrace }rbrace";
const ACCENTS: &str = "^hat ^widehat ¯bar ‾overline ~tilde ~widetilde →vec ˙dot";
const SPACES: &str = "\u{2009}, \u{2005}: \u{2005}; \u{2003}quad \u{2003}qquad";
const FUNCTIONS: &str = "min max gcd lcm det deg dim ker log ln exp sin cos tan lim sup inf mod bmod";
const IGNORED: &str =
    "! displaystyle textstyle limits nolimits hline big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr";

fn look_up(table: &str, command: &str) -> Option<char> {
    table.split(' ').find(|word| word.chars().skip(1).eq(command.chars()))?.chars().next()
}

fn is_among(names: &str, command: &str) -> bool {
    names.split(' ').any(|name| name == command)
}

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
        let is_large = matches!(&base, Node::Token("mo", sign) if "∑∏⋃⋂".contains(sign.as_str()));
        let names = match (&below, &above) {
            (None, None) => return Ok(base),
            (Some(_), None) => ["msub", "munder"],
            (None, Some(_)) => ["msup", "mover"],
            (Some(_), Some(_)) => ["msubsup", "munderover"],
        };
        Ok(Node::Element(names[usize::from(is_large)], [Some(base), below, above].into_iter().flatten().collect()))
    }

    fn atom(&mut self) -> Result<Node> {
        if self.depth == MAX_DEPTH {
            return Err(Error::input("the formula is nested too deeply"));
        }
        self.depth += 1;
        let token = self.token();
        let node = match token.chars().next() {
            None | Some('}' | '&' | '^' | '_') => return Err(Error::input("an argument is missing")),
            Some('\\') => self.command(&token[1..])?,
            Some('{') => self.closed("}")?,
            Some('0'..='9') => Node::Token("mn", token.into()),
            Some(bracket @ ('(' | ')' | '[' | ']' | '|' | '/')) => Node::Fence(bracket),
            Some(sign @ ('.' | '!')) => upright(sign),
            Some('\'') => upright('′'),
            Some('~') => text(" "),
            Some('-') => operator("−"),
            Some(letter) if letter.is_alphabetic() => self.letter(letter),
            Some(_) => operator(token),
        };
        self.depth -= 1;
        Ok(node)
    }

    fn command(&mut self, name: &'a str) -> Result<Node> {
        let sign = |table: &str| look_up(table, name);
        Ok(match name {
            "frac" | "dfrac" | "tfrac" => Node::Element("mfrac", vec![self.atom()?, self.atom()?]),
            "binom" => fenced(Some('('), with("linethickness", "0", self.command("frac")?), Some(')')),
            "sqrt" if self.takes("[") => {
                let index = self.closed("]")?;
                Node::Element("mroot", vec![self.atom()?, index])
            }
            "sqrt" => Node::Element("msqrt", vec![self.atom()?]),
            "left" => fenced(self.bracket()?, self.closed("\\right")?, self.bracket()?),
            "begin" => self.environment()?,
            "text" | "textrm" | "mbox" => text(self.words()?),
            "operatorname" => text(&format!("\u{2009}{}\u{2009}", self.words()?)),
            "pmod" => row(vec![text("\u{2002}(mod\u{2005}"), self.atom()?, text(")")]),
            "not" => match self.atom()? {
                Node::Token(kind, sign) => Node::Token(kind, sign + "\u{338}"),
                _ => return Err(Error::input("\\not needs a single sign after it")),
            },
            "mathrm" | "mathit" | "mathbf" | "boldsymbol" | "mathcal" | "mathfrak" | "mathbb" => {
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
        let (open, close) = match name {
            "pmatrix" => (Some('('), Some(')')),
            "bmatrix" => (Some('['), Some(']')),
            "vmatrix" => (Some('|'), Some('|')),
            "cases" => (Some('{'), None),
            "array" => self.words().map(|_| (None, None))?,
            "matrix" | "smallmatrix" | "aligned" => (None, None),
            _ => return Err(Error::input("a lesson can use only matrices, array, cases and aligned")),
        };
        let (mut lines, mut cells) = (Vec::new(), Vec::new());
        loop {
            cells.push(Node::Element("mtd", self.sequence("")?));
            if !self.takes("&") {
                lines.push(Node::Element("mtr", std::mem::take(&mut cells)));
                if !self.takes("\\\\") || self.peek() == "\\end" {
                    break;
                }
            }
        }
        self.expect("\\end")?;
        self.words().map(|_| fenced(open, Node::Element("mtable", lines), close))
    }

    /// MathML Core has no fonts, so a letter becomes the one that Unicode has in that font.
    fn letter(&self, letter: char) -> Node {
        let (capitals, irregular) = match self.font {
            "mathrm" => return upright(letter),
            "mathbf" => (0x1D400, ""),
            "boldsymbol" => (0x1D468, ""),
            "mathcal" => (0x1D49C, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
            "mathfrak" => (0x1D504, "CℭHℌIℑRℜZℨ"),
            "mathbb" => (0x1D538, "CℂHℍNℕPℙQℚRℝZℤ"),
            _ => return Node::Token("mi", letter.into()),
        };
        let regular = || ('A'..='Z').chain('a'..='z').zip(capitals..).find(|pair| pair.0 == letter);
        let found = irregular.chars().skip_while(|&known| known != letter || !letter.is_ascii()).nth(1);
        Node::Token("mi", found.or_else(|| char::from_u32(regular()?.1)).unwrap_or(letter).into())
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
            (r"\sum_{k=0}^{10} \alpha_k x^12 \not\equiv \{\#\}", "munderover<∑ k=0 10>msub<α k>msup<x 1>2≡\u{338}{#}"),
            (r"\text{<b>}", "<b>"),
        ] {
            assert_eq!(set(tex), expected);
        }
    }

    #[test]
    fn macros_and_outsize_formulas_are_refused() {
        assert_eq!(set(r"\def\a{\a\a}\a"), r"\def is not among the commands that a lesson can use");
        assert_eq!(set(&"x".repeat(601)), "a formula has at most 600 characters");
        assert_eq!(set(&["{".repeat(290), "}".repeat(290)].concat()), "the formula is nested too deeply");
        assert!(typeset(r"\href{x}{y}").is_err() && typeset(r"\frac{1}").is_err());
    }

    #[test]
    fn any_source_is_typeset_or_refused_in_one_line() {
        let words = r"\ \\ { } { } ^ _ & # % $ ' [ ] ( ) . , 1 x é 𝔸 ~ - em pt \frac \sqrt \left \right \middle
            \not \text
            \begin{array} \end{array} \begin{cases} \end{cases} \begin{pmatrix} \end{pmatrix} \begin \end \hline \color
            \begin{alignat}{é} \char \kern \hspace \sum \limits \bf \mathbb \operatorname \big \over \relax
            \genfrac \substack \pmod";
        let word = proptest::sample::select(words.split_whitespace().chain([" ", "\n"]).collect::<Vec<_>>());
        check(20_000, proptest::collection::vec(word, 0..9).prop_map(|words| words.concat()), |tex| {
            match typeset(&tex) {
                Ok(pieces) => assert!(!pieces.is_empty()),
                Err(fault) => assert_eq!(fault.to_string().lines().count(), 1),
            }
        });
    }
}
