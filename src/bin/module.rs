//! Links the JavaScript API. `scripts/pack` makes the npm package of it.

use cayley_chambers as _;

fn main() {}
