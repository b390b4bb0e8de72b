//! The explorer, built by Trunk. The page and its workers run this same binary.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cayley_chambers::web::start();
}
