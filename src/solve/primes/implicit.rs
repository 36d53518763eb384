//! The primes of a wide function, by way of decision diagrams.

use std::cmp::Reverse;

use super::diagram::{ALL, Diagram, Id, NONE};
use super::list::PrimeList;
use crate::logic::{Bits, Cube, Function, Output, Term};
use crate::solve::budget::{Budget, Halt};
use crate::solve::packed::{Mask, Packed};
use crate::solve::tuning::FIRST_ORDER_EFFORT;

/// Calls `found` on each prime of one output.
pub(in crate::solve) fn for_each_prime<M: Mask>(
    width: usize,
    output: &Output,
    budget: &Budget,
    mut found: impl FnMut(Packed<M>) -> Result<(), Halt>,
) -> Result<(), Halt> {
    let (diagram, set, order) = with_some_order(width, bounding(output), budget, |order| {
        let mut diagram = Diagram::new(budget)?;
        let levels: Vec<_> = order.iter().copied().zip(0..).collect();
        let function = allowed::<M>(&mut diagram, output, &levels, budget)?;
        let set = diagram.primes(function)?;
        Ok((diagram, set, order))
    })?;
    let extend =
        |cube: Packed<M>, level: usize, value| cube.and(Packed::literal(order[level], value));
    diagram.for_each_cube(set, Packed::default(), &extend, &mut found)
}

/// What a level of the diagram stands for.
#[derive(Clone, Copy)]
enum Variable {
    Input(usize),
    Output(usize),
}

/// The primes of all outputs together, which are those of the product of `output ∨ excuse` over
/// the outputs. A prime has the excuse of each output that it can't feed.
pub(super) struct AllPrimes<'a> {
    function: &'a Function,
    diagram: Diagram<'a>,
    variables: Vec<Variable>,
    set: Id,
    /// Whether the set holds the prime that is all excuses.
    has_idle_prime: bool,
}

impl<'a> AllPrimes<'a> {
    pub(super) fn new(function: &'a Function, budget: &'a Budget<'a>) -> Result<Self, Halt> {
        let cubes = function.outputs.iter().flat_map(bounding);
        with_some_order(function.width(), cubes, budget, |order| {
            let variables = with_excuses(function, &order);
            let input = |(variable, level): (&Variable, u32)| match *variable {
                Variable::Input(bit) => Some((bit, level)),
                Variable::Output(_) => None,
            };
            let levels: Vec<_> = variables.iter().zip(0..).filter_map(input).collect();
            let (mut diagram, mut product, mut has_idle_prime) = (Diagram::new(budget)?, ALL, true);
            for (level, variable) in variables.iter().enumerate().rev() {
                let &Variable::Output(number) = variable else { continue };
                let output =
                    allowed::<Bits>(&mut diagram, &function.outputs[number], &levels, budget)?;
                has_idle_prime &= output != ALL;
                let excuse = diagram.function(level as u32, NONE, ALL)?;
                let excused = diagram.or(output, excuse)?;
                product = diagram.and(product, excused)?;
            }
            let set = diagram.primes(product)?;
            Ok(Self { function, diagram, variables, set, has_idle_prime })
        })
    }

    /// How many there are, unless that is too large a number.
    pub(super) fn count(&self) -> Result<Option<u128>, Halt> {
        let count = self.diagram.count(self.set)?;
        Ok((count < u128::MAX).then(|| count - u128::from(self.has_idle_prime)))
    }

    pub(super) fn list(&self, budget: &Budget) -> Result<PrimeList, Halt> {
        let mut list = PrimeList::new(budget);
        list.reserve(self.count()?.and_then(|count| count.try_into().ok()).ok_or(Halt::MEMORY)?)?;
        let extend = |mut term: Term, level: usize, value: bool| {
            match self.variables[level] {
                Variable::Input(bit) => term.cube = term.cube.with_bit(bit, Some(value)),
                Variable::Output(number) => term.outputs.remove(number),
            }
            term
        };
        let start = Term {
            cube: Cube::universe(self.function.width()),
            outputs: self.function.all_outputs(),
        };
        let mut keep = |term: Term| if term.outputs.is_empty() { Ok(()) } else { list.push(term) };
        self.diagram.for_each_cube(self.set, start, &extend, &mut keep)?;
        Ok(list)
    }
}

/// Puts each output's excuse right after the last of its inputs.
fn with_excuses(function: &Function, order: &[usize]) -> Vec<Variable> {
    let mut placed: Vec<_> = order.iter().map(|&bit| Variable::Input(bit)).zip(0..).collect();
    for (number, output) in function.outputs.iter().enumerate() {
        let support = bounding(output).fold(Bits::EMPTY, |all, cube| all | cube.care());
        let last = order.iter().rposition(|&bit| support.contains(bit));
        placed.push((Variable::Output(number), last.unwrap_or(0)));
    }
    placed.sort_by_key(|&(_, place)| place);
    placed.into_iter().map(|(variable, _)| variable).collect()
}

/// A diagram's size depends on the order of its variables, and no rule for that suits every
/// function. So the rules take turns, with ever more effort.
fn with_some_order<'c, T>(
    width: usize,
    cubes: impl Iterator<Item = &'c Cube> + Clone,
    budget: &Budget,
    build: impl Fn(Vec<usize>) -> Result<T, Halt>,
) -> Result<T, Halt> {
    let mut effort = FIRST_ORDER_EFFORT + 200 * (width * cubes.clone().count()) as u64;
    let mut rules = vec![Rule::MostUsed, Rule::MostTied];
    loop {
        let rule = rules.remove(0);
        let order = rule.order(width, cubes.clone(), budget)?;
        match budget.attempt(if rules.is_empty() { u64::MAX } else { effort }, || build(order)) {
            Ok(Some(built)) => return Ok(built),
            Ok(None) => rules.push(rule),
            Err(Halt::MEMORY) if !rules.is_empty() => {}
            Err(stop) => return Err(stop),
        }
        effort = effort.saturating_mul(2);
    }
}

#[derive(Clone, Copy)]
enum Rule {
    /// First the variables that are in the most cubes, such as those that select among others.
    MostUsed,
    /// Next the variable that does most to finish the cubes that have been begun.
    MostTied,
}

impl Rule {
    /// The bits that the cubes use, in order.
    fn order<'c>(
        self,
        width: usize,
        cubes: impl Iterator<Item = &'c Cube> + Clone,
        budget: &Budget,
    ) -> Result<Vec<usize>, Halt> {
        let mut uses = vec![0_usize; width];
        for cube in cubes.clone() {
            budget.spend(20)?;
            cube.care().iter().for_each(|bit| uses[bit] += 1);
        }
        let mut order: Vec<usize> = (0..width).filter(|&bit| uses[bit] > 0).collect();
        order.sort_by_key(|&bit| Reverse(uses[bit]));
        if let Self::MostTied = self {
            for next in 1..order.len() {
                let placed: Bits = order[..next].iter().copied().collect();
                let mut ties = vec![0_usize; width];
                for cube in cubes.clone().filter(|cube| !(cube.care() & placed).is_empty()) {
                    budget.spend(30)?;
                    let rest = cube.care().without(placed);
                    rest.iter().for_each(|bit| ties[bit] += 100_000 / rest.len().pow(2));
                }
                order[next..].sort_by_key(|&bit| Reverse(ties[bit]));
            }
        }
        Ok(order)
    }
}

/// The cubes that say where a product may lie: those that it has to keep out of, or else within.
fn bounding(output: &Output) -> impl Iterator<Item = &Cube> + Clone {
    output.zeros.as_ref().unwrap_or(&output.ones).iter().chain(&output.dont_cares)
}

/// The function that is 1 wherever a product may lie. `levels` pairs each bit with its level, top first.
fn allowed<M: Mask>(
    diagram: &mut Diagram,
    output: &Output,
    levels: &[(usize, u32)],
    budget: &Budget,
) -> Result<Id, Halt> {
    let _reservation = budget.reserve(size_of::<Packed<M>>() * bounding(output).count())?;
    let mut cubes = Vec::from_iter(bounding(output).map(Packed::<M>::new));
    let union = split(diagram, &mut cubes, levels, budget)?;
    if output.zeros.is_some() { diagram.not(union) } else { Ok(union) }
}

fn split<M: Mask>(
    diagram: &mut Diagram,
    cubes: &mut [Packed<M>],
    levels: &[(usize, u32)],
    budget: &Budget,
) -> Result<Id, Halt> {
    if cubes.is_empty() {
        return Ok(NONE);
    }
    budget.spend(20 + 4 * cubes.len())?;
    let used = cubes.iter().fold(M::default(), |all, cube| all | cube.care);
    let Some(first) = levels.iter().position(|&(bit, _)| used.has(bit)) else { return Ok(ALL) };
    let ((bit, level), below) = (levels[first], &levels[first + 1..]);
    let (fixed, dashes) = partition(cubes, |cube| cube.care.has(bit));
    let (ones, zeros) = partition(fixed, |cube| cube.value.has(bit));
    let either = split(diagram, dashes, below, budget)?;
    let (low, high) = (split(diagram, zeros, below, budget)?, split(diagram, ones, below, budget)?);
    let (low, high) = (diagram.or(low, either)?, diagram.or(high, either)?);
    diagram.function(level, low, high)
}

/// The items that pass `test`, and the rest.
fn partition<T>(items: &mut [T], test: impl Fn(&T) -> bool) -> (&mut [T], &mut [T]) {
    let mut passed = 0;
    for at in 0..items.len() {
        let passes = test(&items[at]);
        items.swap(at, passed);
        passed += usize::from(passes);
    }
    items.split_at_mut(passed)
}
