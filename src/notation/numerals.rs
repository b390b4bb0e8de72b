//! The names of chambers.

/// Chambers are numbered I, II, III, … from the steepest.
pub fn chamber(chamber: usize) -> String {
    let numerals = [(100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I")];
    let mut rest = chamber + 1;
    let mut name = String::new();
    for (value, numeral) in numerals {
        name += &numeral.repeat(rest / value);
        rest %= value;
    }
    name
}
