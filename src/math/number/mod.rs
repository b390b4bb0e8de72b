//! Exact numbers: integers that stay machine words while they can, their vectors and residues, and Bernoulli numbers.

mod bernoulli;
mod divisors;
mod euclid;
mod int;
pub mod modular;
mod order;
mod roots;
pub mod vector;
pub mod words;

pub use bernoulli::{Constants, times_form};
pub use divisors::{divisors, prime_factors, primitive_part};
pub use int::{Int, add_multiple, scale};
pub use order::Order;
pub use roots::take_linear_factors;
