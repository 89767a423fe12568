//! What both drivers print, and the memory for their results.

use core::iter;

use bump_into::BumpInto;
use semihosting::println;
use startrain::Error;

use crate::measure::{self, Hook};
use crate::{ARENA_BYTES, cpu};

/// Prints the cost and what finding it takes. `plain` and `watched` both find it.
pub fn cost(
    arena: &mut [u8],
    plain: impl Fn(&mut [u8]) -> Result<Option<u64>, Error>,
    watched: impl FnOnce(&mut [u8], Hook<'_>) -> Result<Option<u64>, Error>,
) -> Result<Option<u64>, Error> {
    let (cost, stack) = measure::stack(|| plain(arena));
    match cost? {
        Some(cost) => println!("answer: {cost}"),
        None => println!("answer: -1"),
    }
    println!("arena bytes: {ARENA_BYTES}");
    println!("peak stack bytes: {stack}");

    cpu::start_counting();
    let (again, instructions) = measure::instructions(|| plain(arena));
    assert_eq!(again?, cost?);
    println!("instructions: {instructions}");
    let (again, gap) = measure::longest_gap(|hook| watched(arena, hook));
    assert_eq!(again?, cost?);
    println!("most instructions between progress calls: {gap}");
    cost
}

/// Asks a `question`, and prints the most instructions between its progress calls.
pub fn gap<T>(name: &str, question: impl FnOnce(Hook<'_>) -> Result<T, Error>) -> Result<T, Error> {
    let (answer, gap) = measure::longest_gap(question);
    answer.inspect(|_| println!("longest gap in {name}: {gap}"))
}

/// Takes a list from the spare memory.
pub fn list<'a, T: Copy + Default>(spare: &BumpInto<'a>, len: usize) -> &'a mut [T] {
    spare.alloc_n_with(len, iter::repeat(T::default())).ok().expect("the build script left room")
}
