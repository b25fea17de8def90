//! Whatever a parser drops, it drops on a small stack, and each node exactly once.

#![cfg(test)]

mod families;
mod height;
mod live;
mod places;

/// Runs `test` on a stack of 256 kB, and checks that it leaves no node alive.
fn on_small_stack(test: impl FnOnce() + Send) {
    let test = || {
        test();
        live::assert_none();
    };
    let thread = std::thread::Builder::new().stack_size(256 << 10);
    std::thread::scope(|scope| thread.spawn_scoped(scope, test).unwrap().join().unwrap());
}
