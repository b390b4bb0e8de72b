//! The names of chambers.

/// Chambers are numbered I, II, III, … in the order in which they are listed.
pub fn chamber(chamber: usize) -> String {
    let numerals = [
        (1000, "M"),
        (900, "CM"),
        (500, "D"),
        (400, "CD"),
        (100, "C"),
        (90, "XC"),
        (50, "L"),
        (40, "XL"),
        (10, "X"),
        (9, "IX"),
        (5, "V"),
        (4, "IV"),
        (1, "I"),
    ];
    let mut rest = chamber + 1;
    let mut name = String::new();
    for (value, numeral) in numerals {
        name += &numeral.repeat(rest / value);
        rest %= value;
    }
    name
}
