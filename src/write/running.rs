//! Labels and running text, as the page shows them, in LaTeX. No character of the text can become a command.

const SUBSCRIPTS: &str = "₀₁₂₃₄₅₆₇₈₉₋";
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const SIGNS: &str = "− -,× \\times ,· \\cdot ,… \\ldots ,≤ \\le ,≥ \\ge ,≠ \\ne ,≡ \\equiv ,\
    ∈ \\in ,∞ \\infty ,→ \\to ,± \\pm ,\
    Σ \\Sigma ,α \\alpha ,β \\beta ,γ \\gamma ,δ \\delta ,ε \\varepsilon ,ζ \\zeta ,θ \\theta ,λ \\lambda ,μ \\mu ,\
    π \\pi ,σ \\sigma ,τ \\tau ,φ \\varphi ,ω \\omega ,< <,> >,| |";

fn sign(sign: char) -> Option<&'static str> {
    SIGNS.split(',').find_map(|entry| entry.strip_prefix(sign)?.strip_prefix(' '))
}

/// For a raised or lowered sign, `^` or `_` and its plain form. TeX takes a prime as raised too.
fn script(c: char) -> Option<(char, &'static str)> {
    let plain = |script: &str| script.chars().position(|own| own == c).map(|at| &"0123456789-"[at..=at]);
    let raised = || plain(SUPERSCRIPTS).or((c == '′').then_some("\\prime "));
    plain(SUBSCRIPTS).map(|plain| ('_', plain)).or_else(|| raised().map(|plain| ('^', plain)))
}

/// A word with no two letters in a row, such as `2s₁` or `(4,`, as mathematics.
fn mathematics(word: &str) -> Option<String> {
    if let Some(index) = ["jx", "jy"].contains(&word).then(|| &word[1..]) {
        return Some(format!("j_{index}"));
    }
    let has_run = word != "Dx" && word.as_bytes().windows(2).any(|pair| pair.iter().all(u8::is_ascii_alphabetic));
    if has_run || ["", "a", "A", "I", "V", "X", "-", "e.g.", "i.e."].contains(&word) {
        return None;
    }
    let (mut tex, mut open) = (String::new(), None);
    for c in word.chars() {
        let mark = script(c).map(|script| script.0);
        if mark != open {
            tex += if open.is_some() { "}" } else { "" };
            // An empty group keeps a second script from being TeX's "double subscript".
            tex += if open.is_some() && mark.is_some() { "{}" } else { "" };
            tex.extend(mark.into_iter().flat_map(|mark| [mark, '{']));
            open = mark;
        }
        match (script(c), sign(c), c) {
            (Some((_, plain)), ..) => tex += plain,
            (_, Some(command), _) => tex += command,
            (.., ':') => tex += "\\colon",
            (.., '{' | '}') => tex.extend(['\\', c]),
            (.., '\\') => tex += "\\backslash ",
            _ if c.is_ascii_alphanumeric() || "+-=(),;./[]".contains(c) => tex.push(c),
            _ => return None,
        }
        tex += if c == ':' { " " } else { "" };
    }
    Some(tex + if open.is_some() { "}" } else { "" })
}

fn escaped(c: char) -> String {
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => "\\textbackslash{}".into(),
        '^' => "\\textasciicircum{}".into(),
        '~' => "\\textasciitilde{}".into(),
        '[' | ']' | '*' => format!("{{{c}}}"),
        '"' => "''".into(),
        _ if script(c).is_some() || sign(c).is_some() => {
            format!("${}$", mathematics(&c.to_string()).unwrap_or_default())
        }
        // These are the characters that pdflatex can set without a package.
        ' '..='~' | '‘' | '’' | '“' | '”' | '–' | '—' | 'À'..='ÿ' if !"ÐÞðþ".contains(c) => c.into(),
        _ if "ĆćČčĚěĞğİıŁłŃńŐőŘřŚśŞşŠšŮůŰűŹźŻżŽž".contains(c) => c.into(),
        _ => "?".into(),
    }
}

/// Text mode, with its mathematical words between `$` signs.
pub fn latex_text(text: &str) -> String {
    let mut words: Vec<(bool, String)> = Vec::new();
    for word in text.split(char::is_whitespace).filter(|word| !word.is_empty()) {
        match (mathematics(word), words.last_mut()) {
            (Some(tex), Some((true, before))) if joins(before, &tex) => before.extend([" ", &tex]),
            (Some(tex), _) => words.push((true, tex)),
            (None, _) => words.push((false, word.chars().map(escaped).collect())),
        }
    }
    let written = words.into_iter().map(|(is_math, tex)| if is_math { format!("${}$", tex.trim_end()) } else { tex });
    written.collect::<Vec<_>>().join(" ")
}

/// Whether two words belong to one formula. Two operands in a row do not, since TeX would drop the space between them.
fn joins(before: &str, after: &str) -> bool {
    let is_operand = |c: char| c.is_ascii_alphanumeric() || "(){}.".contains(c);
    !(after.starts_with(['_', '^']) || before.ends_with(is_operand) && after.starts_with(is_operand))
}

/// The same for a cell of an array, which is in math mode.
pub fn latex_cell(text: &str) -> String {
    let tex = latex_text(text);
    let formula = tex.strip_prefix('$').and_then(|tex| tex.strip_suffix('$')).filter(|tex| !tex.contains('$'));
    formula.map_or_else(|| format!("\\mbox{{{tex}}}"), String::from)
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use super::*;

    #[test]
    fn labels_become_mathematics_and_commands_become_text() {
        for (text, tex) in [
            ("c₁₂: s₂ = 2s₁", r"$c_{12}\colon  s_{2} = 2s_{1}$"),
            ("formula II − W, local mean", "formula II $- W,$ local mean"),
            ("−6.25…×10²²", r"$-6.25\ldots \times 10^{22}$"),
            ("x²′ and c₁′²", r"$x^{2\prime }$ and $c_{1}{}^{\prime 2}$"),
            ("in 2 3 ways", "in $2$ $3$ ways"),
            (r"\input{x} 5% $ ^^5c 数", r"\textbackslash{}input\{x\} 5\% \$ \textasciicircum{}\textasciicircum{}5c ?"),
        ] {
            assert_eq!(latex_text(text), tex);
        }
    }
}
