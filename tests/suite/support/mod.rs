pub mod generator;
mod sandbox;
mod server;
mod terminal;
pub mod text;
pub mod wire;

pub use sandbox::{FOLDER, MKLOOKUP, Outcome, SOURCE, SPECS, Sandbox, fixture, project};
pub use server::{Reply, Server};
pub use terminal::Terminal;

/// How many rounds a property test runs: `quick`, times `$MKLOOKUP_TEST_SCALE`.
pub fn rounds(quick: u64) -> u64 {
    quick * std::env::var("MKLOOKUP_TEST_SCALE").map_or(1, |scale| scale.parse().unwrap())
}
