//! The macros as a user sees them.

mod actions;
mod arenas;
mod conditions;
mod derive;
mod external_tokens;
mod failed_actions;
mod failed_conversions;
mod fields;
mod idle_rules;
mod interpreter_modes;
#[path = "../../examples/json/json.rs"]
mod json;
mod json_suite;
mod keywords;
mod lexer;
mod lexer_rust;
mod modules;
mod names;
mod options;
mod patterns;
mod robustness;
mod running;
mod without;

/// Runs `test` on the stack that a spawned thread has by default.
fn on_small_stack(test: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new()
        .stack_size(2 << 20)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}
