//! Turns a network into cubes: by simulating every row if a table fits, else by multiplying out.

use super::{Net, NetNode, Netlist, OutputNets};
use crate::logic::{
    Cube, Function, FunctionError, HIGH_HALVES, MAX_INPUTS, MAX_OUTPUTS, MAX_TABLE_INPUTS, Output,
    TruthTable,
};
use crate::read::{Allowance, TextError, order, quote, sets};

/// How many words of the table are simulated at a time.
const BLOCK: usize = 8;

impl Netlist {
    pub(in crate::read) fn flatten(
        &self,
        inputs: Vec<String>,
        outputs: Vec<OutputNets>,
        allowance: &mut Allowance,
    ) -> Result<Function, TextError> {
        let refusal = |error: FunctionError| TextError::of_function(0..0, &error);
        let width = inputs.len();
        if !(1..=MAX_INPUTS).contains(&width) {
            return Err(refusal(FunctionError::InputCount(width)));
        }
        if !(1..=MAX_OUTPUTS).contains(&outputs.len()) {
            return Err(refusal(FunctionError::OutputCount(outputs.len())));
        }
        let roots = Vec::from_iter(outputs.iter().flat_map(|o| [o.ones, o.dont_cares]));
        let order = self.in_order(&roots)?;
        let names = outputs.into_iter().map(|output| output.name);
        let outputs = if width <= MAX_TABLE_INPUTS {
            allowance.spend((order.len() + 8 * roots.len()) << width.saturating_sub(6))?;
            let tables = self.simulate(width, &order, &roots);
            let pairs = tables.as_chunks::<2>().0.iter().cloned();
            sets::outputs_from(names.zip(pairs).collect(), allowance)?
        } else {
            let lists = self.multiply_out(width, &order, &roots, allowance)?;
            let output = |(name, [ones, dont_cares]): (_, [_; 2])| Output {
                name,
                ones,
                dont_cares,
                ..Output::default()
            };
            names.zip(lists.as_chunks::<2>().0.iter().cloned()).map(output).collect()
        };
        Function::new(inputs, outputs).map_err(refusal)
    }

    fn operands(&self, node: usize) -> [Option<Net>; 2] {
        match self.nodes[node] {
            NetNode::Zero | NetNode::Input(_) => [None; 2],
            NetNode::And(a, b) | NetNode::Xor(a, b) => [Some(a), Some(b)],
            NetNode::Signal(signal) => [self.signals[signal as usize].driver, None],
        }
    }

    /// The nodes that the roots need, each after its operands.
    fn in_order(&self, roots: &[Net]) -> Result<Vec<usize>, TextError> {
        let signal = |node: &usize| match self.nodes[*node] {
            NetNode::Signal(signal) => Some(&self.signals[signal as usize]),
            _ => None,
        };
        let uses = |node, nth: usize| Some((*self.operands(node).get(nth)?)?.node());
        let order = order::topological(self.len(), roots.iter().map(|root| root.node()), uses);
        let order = order.map_err(|members| {
            // Gates are built from what is already there, so only a signal can close a loop.
            let signal = members.iter().find_map(signal).unwrap_or(&self.signals[0]);
            TextError::new(signal.span.clone(), order::feedback(&signal.name))
        })?;
        match order.iter().filter_map(signal).find(|signal| signal.driver.is_none()) {
            Some(signal) => Err(TextError::new(
                signal.span.clone(),
                format!("{} is no input, and is never given a value", quote(&signal.name)),
            )),
            None => Ok(order),
        }
    }

    fn simulate(&self, width: usize, order: &[usize], roots: &[Net]) -> Vec<TruthTable> {
        let mut tables = vec![TruthTable::empty(width); roots.len()];
        let mut values = vec![[0_u64; BLOCK]; self.len()];
        let of = |values: &[[u64; BLOCK]], net: Net| {
            values[net.node()].map(|word| if net.is_inverted() { !word } else { word })
        };
        for first in (0..1_u64 << width).step_by(64 * BLOCK) {
            for &node in order {
                let [a, b] = self.operands(node).map(|net| of(&values, net.unwrap_or(Net::ZERO)));
                values[node] = std::array::from_fn(|at| match self.nodes[node] {
                    NetNode::Zero | NetNode::Signal(_) => a[at],
                    NetNode::And(..) => a[at] & b[at],
                    NetNode::Xor(..) => a[at] ^ b[at],
                    NetNode::Input(variable) => match width - 1 - variable as usize {
                        bit @ ..6 => HIGH_HALVES[bit],
                        bit => ((first + 64 * at as u64) >> bit & 1).wrapping_neg(),
                    },
                });
            }
            for (table, &root) in tables.iter_mut().zip(roots).filter(|pair| *pair.1 != Net::ZERO) {
                let words = of(&values, root);
                let rows = 0..(64 * BLOCK as u64).min(1 << width);
                let ones = rows.filter(|row| words[*row as usize / 64] >> (row % 64) & 1 == 1);
                ones.for_each(|row| table.insert(first + row));
            }
        }
        tables
    }

    /// The nets whose cubes make up those of this one.
    fn parts(&self, net: Net) -> Vec<Net> {
        let operands = self.operands(net.node()).into_iter().flatten();
        match self.nodes[net.node()] {
            NetNode::Xor(..) => operands.flat_map(|operand| [operand, !operand]).collect(),
            _ => operands.map(|operand| operand.is(!net.is_inverted())).collect(),
        }
    }

    fn multiply_out(
        &self,
        width: usize,
        order: &[usize],
        roots: &[Net],
        allowance: &mut Allowance,
    ) -> Result<Vec<Vec<Cube>>, TextError> {
        let nets = || order.iter().flat_map(|&node| [0, 1].map(|n| Net(2 * node as u32 + n)));
        // A net's cubes are made only if something uses them, and go after their last use.
        let mut uses = vec![0_u32; 2 * self.len()];
        roots.iter().for_each(|root| uses[root.0 as usize] += 1);
        for net in nets().rev() {
            if uses[net.0 as usize] > 0 {
                self.parts(net).iter().for_each(|part| uses[part.0 as usize] += 1);
            }
        }
        let (mut lists, mut held) = (vec![Vec::new(); 2 * self.len()], 0);
        for net in nets() {
            if uses[net.0 as usize] == 0 {
                continue;
            }
            let (parts, value) = (self.parts(net), !net.is_inverted());
            let part = |nth: usize| lists[parts[nth].0 as usize].as_slice();
            let cubes: Vec<Cube> = match self.nodes[net.node()] {
                NetNode::Zero => Vec::from_iter((!value).then(|| Cube::universe(width))),
                NetNode::Input(at) => vec![Cube::universe(width).with(at as usize, Some(value))],
                NetNode::Signal(_) => part(0).to_vec(),
                NetNode::And(..) if value => sets::product(&[(part(0), part(1))], allowance)?,
                NetNode::And(..) => [part(0), part(1)].concat(),
                NetNode::Xor(..) => {
                    let (first, second) = if value { (3, 2) } else { (2, 3) };
                    sets::product(&[(part(0), part(first)), (part(1), part(second))], allowance)?
                }
            };
            allowance.spend(sets::MAKE + 10 * cubes.len())?;
            held += cubes.len();
            lists[net.0 as usize] = cubes;
            for part in parts.iter().map(|part| part.0 as usize) {
                uses[part] -= 1;
                if uses[part] == 0 {
                    held -= std::mem::take(&mut lists[part]).len();
                }
            }
            allowance.allow(held)?;
        }
        let kept = |root: &Net| {
            let cubes = &lists[root.0 as usize];
            allowance.keep(cubes.len()).map(|()| cubes.clone())
        };
        roots.iter().map(kept).collect()
    }
}
