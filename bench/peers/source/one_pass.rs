//! Parses once each of the files that its argument lists, and prints the seconds that this takes.

mod parser;

use std::time::Instant;

fn main() {
    let list = std::fs::read_to_string(std::env::args().nth(1).unwrap()).unwrap();
    let texts = Vec::from_iter(list.lines().map(|path| std::fs::read_to_string(path).unwrap()));
    let start = Instant::now();
    for text in &texts {
        assert!(std::hint::black_box(parser::parse(text)).errors().is_empty());
    }
    println!("{}", start.elapsed().as_secs_f64());
}
