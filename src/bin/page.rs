//! The explorer's page, built by Trunk.

fn main() {
    #[cfg(target_arch = "wasm32")]
    cayley_chambers::web::start_page();
}
