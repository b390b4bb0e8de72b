//! The commands of TeX that stand for one sign or word, and the letters of its fonts.
//!
//! Each word of a table of signs is the sign, followed by the name of its command. `scripts/cut-font.py` puts every
//! sign of this file into the page's font.

pub const LETTERS: &str = "\
    αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi \
    ϖvarpi ρrho ϱvarrho σsigma ςvarsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ℓell";
pub const UPRIGHT: &str = "\
    ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∞infty ∅emptyset ∅varnothing ∂partial ∇nabla \
    ∀forall ∃exists ℘wp ℵaleph ℜRe ℑIm □square △triangle ♯sharp …dots …ldots …dotsc ⋯cdots ⋯dotsb ⋮vdots ⋱ddots ⊤top \
    ⊥bot ′prime \\backslash ## %% $$ && __";
pub const RELATIONS: &str = "\
    ≤le ≤leq ≤leqslant ≥ge ≥geq ≥geqslant ≠ne ≠neq ≡equiv ≈approx ∼sim ≃simeq ≅cong ≍asymp ∝propto ≪ll ≫gg <lt >gt \
    ≺prec ≻succ ⪯preceq ⪰succeq ⊴trianglelefteq ⊵trianglerighteq ⋖lessdot ⊢vdash ⊨models ≔coloneqq ∈in ∉notin ∋ni \
    ⊂subset ⊆subseteq ⊊subsetneq ⊃supset ⊇supseteq ∣mid ∤nmid ∥parallel ⊥perp →to →rightarrow ←leftarrow ←gets ↦mapsto \
    ↪hookrightarrow ↑uparrow ↓downarrow ⇒Rightarrow ⇐Leftarrow ⇔Leftrightarrow ↔leftrightarrow ⟹implies ⟺iff \
    ⟶longrightarrow ⟷longleftrightarrow";
pub const OPERATORS: &str = "\
    ±pm ∓mp ×times ⋅cdot ÷div ∗ast ⋆star ∘circ ∙bullet †dagger ∩cap ∪cup ⊔sqcup ⊎uplus ∖setminus ⊕oplus ⊗otimes ≀wr \
    ∧wedge ∧land ∨vee ∨lor ¬neg :colon ∑sum ∏prod ⋃bigcup ⋂bigcap ⨆bigsqcup ⨁bigoplus ⨂bigotimes ∫int ∮oint";
/// The operators whose scripts stand below and above them.
pub const LARGE: &str = "∑∏⋃⋂⨆⨁⨂";
pub const BRACKETS: &str =
    "{{ }} ‖| ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil ⟨langle ⟩rangle |vert |lvert |rvert ‖Vert ‖lVert ‖rVert {lbrace }rbrace";
pub const ACCENTS: &str = "^hat ^widehat ~tilde ~widetilde →vec ˙dot ¨ddot ˇcheck";
pub const SPACES: &str = "\u{2009}, \u{2005}: \u{2005}; \u{2003}quad \u{2003}qquad";
pub const FUNCTIONS: &str = "\
    min max gcd lcm det deg dim ker hom arg Pr log ln lg exp sin cos tan cot sec csc sinh cosh tanh coth arcsin arccos \
    arctan lim limsup liminf sup inf mod bmod";
pub const IGNORED: &str =
    "! displaystyle textstyle scriptstyle limits nolimits hline big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr";

pub fn look_up(table: &str, command: &str) -> Option<char> {
    table.split(' ').find(|word| word.chars().skip(1).eq(command.chars()))?.chars().next()
}

pub fn is_among(names: &str, command: &str) -> bool {
    names.split(' ').any(|name| name == command)
}

/// MathML Core has no fonts, so a letter becomes the one that Unicode has in the font of this command.
pub fn in_font(letter: char, font: &str) -> char {
    // Unicode has the alphabets in runs, but for some letters that it had earlier in other places.
    let (capitals, irregular) = match font {
        "mathbf" => (0x1D400, ""),
        "boldsymbol" => (0x1D468, ""),
        "mathcal" | "mathscr" => (0x1D49C, "BℬEℰFℱHℋIℐLℒMℳRℛeℯgℊoℴ"),
        "mathfrak" => (0x1D504, "CℭHℌIℑRℜZℨ"),
        "mathbb" => (0x1D538, "CℂHℍNℕPℙQℚRℝZℤ"),
        "mathsf" => (0x1D5A0, ""),
        "mathtt" => (0x1D670, ""),
        _ => return letter,
    };
    let regular = || ('A'..='Z').chain('a'..='z').zip(capitals..).find(|pair| pair.0 == letter);
    let found = irregular.chars().skip_while(|&known| known != letter || !letter.is_ascii()).nth(1);
    found.or_else(|| char::from_u32(regular()?.1)).unwrap_or(letter)
}
