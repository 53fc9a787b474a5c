use wasm_bindgen::prelude::*;

fn main() {
    web_ui::worker::start();
}

/// Exported here and not in the library, or the page's program would hold the solver too.
#[wasm_bindgen]
pub fn solve_for_script(instance: &str, solutions: i32, seconds: f64) -> String {
    web_ui::worker::solve_for_script(instance, solutions, seconds)
}
