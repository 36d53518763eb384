//! Reduced ordered binary decision diagrams, in which equal functions are the same node.

use rustc_hash::FxHashMap;

use crate::limit::{Deadline, Meter, Stop};
use crate::logic::{Cube, Expression, Minterm, Output};

pub(super) type Node = u32;
pub(super) const FALSE: Node = 0;
pub(super) const TRUE: Node = 1;

/// What a node or a remembered result takes, with the slack of its table as that grows.
const BYTES_PER_ENTRY: usize = 80;
const LEAF: u16 = u16::MAX;

/// A level, and the nodes for 0 and for 1 there.
type Branch = (u16, [Node; 2]);

/// Where an output is 1, and where it matters.
#[derive(Clone, Copy)]
pub(super) struct Target {
    pub(super) ones: Node,
    pub(super) cares: Node,
}

pub(super) struct Bdd {
    width: usize,
    /// The variable of each level. They are ordered as they are first met, which keeps those that
    /// are written together close.
    order: Vec<usize>,
    levels: Vec<Option<u16>>,
    branches: Vec<Branch>,
    nodes: FxHashMap<Branch, Node>,
    results: FxHashMap<[Node; 3], Node>,
    most_entries: usize,
    meter: Meter,
}

impl Bdd {
    pub(super) fn new(width: usize, bytes: usize, deadline: &Deadline) -> Self {
        Self {
            width,
            order: Vec::new(),
            levels: vec![None; width],
            branches: vec![(LEAF, [FALSE; 2]), (LEAF, [TRUE; 2])],
            nodes: FxHashMap::default(),
            results: FxHashMap::default(),
            most_entries: (bytes / BYTES_PER_ENTRY).clamp(1 << 12, 1 << 30),
            meter: Meter::new(deadline.clone()),
        }
    }

    fn level(&mut self, variable: usize) -> u16 {
        *self.levels[variable].get_or_insert_with(|| {
            self.order.push(variable);
            self.order.len() as u16 - 1
        })
    }

    /// Gives the variables of an expression their places, ahead of any that come later.
    pub(super) fn order_by(&mut self, expression: &Expression) {
        if let Expression::Variable(variable) = *expression {
            self.level(variable);
        }
        expression.operands().iter().for_each(|operand| self.order_by(operand));
    }

    fn node(&mut self, branch @ (_, [low, high]): Branch) -> Result<Node, Stop> {
        self.meter.spend(100)?;
        if low == high {
            return Ok(low);
        }
        if self.branches.len() + self.results.len() > self.most_entries {
            if 2 * self.branches.len() > self.most_entries {
                return Err(Stop::Memory);
            }
            self.results.clear();
        }
        Ok(*self.nodes.entry(branch).or_insert_with(|| {
            self.branches.push(branch);
            self.branches.len() as Node - 1
        }))
    }

    /// If `condition`, then `yes`, else `no`.
    pub(super) fn choose(&mut self, condition: Node, yes: Node, no: Node) -> Result<Node, Stop> {
        let key = [condition, yes, no];
        match key {
            [TRUE, ..] => return Ok(yes),
            [FALSE, ..] => return Ok(no),
            [_, TRUE, FALSE] => return Ok(condition),
            _ if yes == no => return Ok(yes),
            _ if let Some(&known) = self.results.get(&key) => return Ok(known),
            _ => {}
        }
        let branches = key.map(|node| self.branches[node as usize]);
        let top = branches[0].0.min(branches[1].0).min(branches[2].0);
        let mut halves = [FALSE; 2];
        for (side, half) in halves.iter_mut().enumerate() {
            let part =
                |at: usize| if branches[at].0 == top { branches[at].1[side] } else { key[at] };
            *half = self.choose(part(0), part(1), part(2))?;
        }
        let node = self.node((top, halves))?;
        self.results.insert(key, node);
        Ok(node)
    }

    pub(super) fn not(&mut self, node: Node) -> Result<Node, Stop> {
        self.choose(node, FALSE, TRUE)
    }

    pub(super) fn and(&mut self, left: Node, right: Node) -> Result<Node, Stop> {
        self.choose(left, right, FALSE)
    }

    fn or(&mut self, left: Node, right: Node) -> Result<Node, Stop> {
        self.choose(left, TRUE, right)
    }

    fn xor(&mut self, left: Node, right: Node) -> Result<Node, Stop> {
        let inverse = self.not(right)?;
        self.choose(left, inverse, right)
    }

    /// Joins the items by halves, which keeps the diagrams on the way small.
    fn fold<T>(
        &mut self,
        items: &[T],
        empty: Node,
        leaf: &impl Fn(&mut Self, &T) -> Result<Node, Stop>,
        join: fn(&mut Self, Node, Node) -> Result<Node, Stop>,
    ) -> Result<Node, Stop> {
        match items {
            [] => Ok(empty),
            [only] => leaf(self, only),
            _ => {
                let (left, right) = items.split_at(items.len() / 2);
                let left = self.fold(left, empty, leaf, join)?;
                let right = self.fold(right, empty, leaf, join)?;
                join(self, left, right)
            }
        }
    }

    pub(super) fn expression(&mut self, expression: &Expression) -> Result<Node, Stop> {
        let mut joined =
            |empty, join| self.fold(expression.operands(), empty, &Self::expression, join);
        match expression {
            Expression::Constant(value) => Ok(Node::from(*value)),
            Expression::Variable(variable) => {
                let level = self.level(*variable);
                self.node((level, [FALSE, TRUE]))
            }
            Expression::And(_) => joined(TRUE, Self::and),
            Expression::Or(_) => joined(FALSE, Self::or),
            // A run of XNORs is the XOR of its operands, inverted once for each sign.
            Expression::Xnor(all) if all.len() % 2 == 1 => joined(FALSE, Self::xor),
            Expression::Xor(_) => joined(FALSE, Self::xor),
            Expression::Not(_) | Expression::Xnor(_) => {
                joined(FALSE, Self::xor).and_then(|node| self.not(node))
            }
        }
    }

    /// The union of cubes whose variable `n` is `places[n]` here.
    pub(super) fn cubes(&mut self, cubes: &[Cube], places: &[usize]) -> Result<Node, Stop> {
        let product = |bdd: &mut Self, cube: &Cube| {
            let literals = cube.literals().map(|(at, value)| (bdd.level(places[at]), value));
            let mut literals = Vec::from_iter(literals);
            literals.sort_unstable();
            literals.into_iter().rev().try_fold(TRUE, |rest, (level, value)| {
                bdd.node((level, if value { [FALSE, rest] } else { [rest, FALSE] }))
            })
        };
        self.fold(cubes, FALSE, &product, Self::or)
    }

    pub(super) fn output(&mut self, output: &Output, places: &[usize]) -> Result<Target, Stop> {
        let ones = self.cubes(&output.ones, places)?;
        let cares = match &output.zeros {
            Some(zeros) => self.cubes(zeros, places).and_then(|zeros| self.or(ones, zeros)),
            None => self.cubes(&output.dont_cares, places).and_then(|free| self.not(free)),
        }?;
        Ok(Target { ones, cares })
    }

    /// Where `node` is not what the target asks for.
    pub(super) fn difference(&mut self, node: Node, target: Target) -> Result<Node, Stop> {
        self.xor(node, target.ones).and_then(|differs| self.and(differs, target.cares))
    }

    /// The lowest minterm at which `node` is 1.
    pub(super) fn lowest(&mut self, mut node: Node) -> Result<Option<Minterm>, Stop> {
        if node == FALSE {
            return Ok(None);
        }
        let mut point = Cube::universe(self.width);
        for variable in 0..self.width {
            let is_low = self.expression(&Expression::Variable(variable).negated())?;
            match self.and(node, is_low)? {
                FALSE => point = point.with(variable, Some(true)),
                low => node = low,
            }
        }
        Ok(Some(point.lowest_minterm()))
    }

    pub(super) fn value_at(&self, mut node: Node, minterm: Minterm) -> bool {
        while node > TRUE {
            let (level, halves) = self.branches[node as usize];
            let value = minterm.cube().get(self.order[usize::from(level)]);
            node = halves[usize::from(value == Some(true))];
        }
        node == TRUE
    }
}
