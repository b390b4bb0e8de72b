//! The settings that take one of a few values.

use serde::{Deserialize, Serialize};

/// A choice with a name in the link and a label on the page.
pub trait Keyed: Copy + PartialEq + 'static {
    /// Each value with its key and label. The first is the default.
    const ALL: &'static [(Self, &'static str, &'static str)];

    fn named(key: &str) -> Option<Self> {
        Self::ALL.iter().find(|entry| entry.1 == key).map(|entry| entry.0)
    }

    fn label(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.2)
    }

    fn key(self) -> &'static str {
        Self::ALL.iter().find(|entry| entry.0 == self).map_or("", |entry| entry.1)
    }
}

macro_rules! keyed {
    ($name:ident {
        $first:ident: $first_key:literal $first_label:literal,
        $($value:ident: $key:literal $label:literal,)*
    }) => {
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
        pub enum $name {
            #[default]
            $first,
            $($value,)*
        }

        impl Keyed for $name {
            const ALL: &'static [(Self, &'static str, &'static str)] =
                &[(Self::$first, $first_key, $first_label), $((Self::$value, $key, $label),)*];
        }
    };
}

/// In whose terms a problem is shown.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum View {
    /// As `Dx = s`. A plain matrix has no other view.
    #[default]
    Matrix,
    Problem,
    /// The problem with each name that stands only on right sides as a letter, though it could be an unknown.
    InLetters,
    /// The problem with each constant times a new letter.
    Dilated,
}

keyed!(Panel {
    Terms: "terms" "Terms",
    Shape: "shape" "Shape",
    Tables: "tables" "Coefficient tables",
    Chambers: "chambers" "Chambers",
    Waves: "waves" "Waves",
    Slice: "slice" "Slice",
    Solutions: "solutions" "Solutions",
    Derivation: "derivation" "Derivation",
    Formula: "formula" "Formula",
});

keyed!(LayerKind {
    Count: "count" "The count W",
    Terms: "terms" "Chosen terms",
    Chambers: "chambers" "Chambers",
    Polynomial: "polynomial" "Polynomial part",
    Periodic: "periodic" "Periodic remainder",
    Difference: "difference" "One formula − W",
});

keyed!(Scale {
    Log: "log" "Log",
    Linear: "linear" "Linear",
});

keyed!(Writing {
    General: "general" "For all points",
    Plain: "plain" "Plain polynomial",
});

keyed!(Slice {
    Row: "row" "Row",
    Column: "column" "Column",
    Ray: "ray" "Ray",
});

keyed!(Scheme {
    System: "system" "As the system",
    Light: "light" "Light",
    Dark: "dark" "Dark",
});
