//! The signals of a design: their bits, and which of them are inputs and outputs.

use std::cmp::Reverse;

use rustc_hash::FxHashMap;

use super::design::{Declaration, PortMode, Reference, check_width};
use super::tokens::Language;
use crate::logic::MAX_OUTPUTS;
use crate::read::netlist::{Net, Netlist, OutputNets};
use crate::read::{Span, TextError, names, quote};

struct Bus {
    name: String,
    /// Nothing if it is not declared.
    mode: Option<PortMode>,
    /// The bits from left to right, each with its index. A lone signal's bit has none.
    bits: Vec<(Option<usize>, Net)>,
    span: Span,
}

impl Bus {
    fn bit_name(&self, index: Option<usize>) -> String {
        index.map_or_else(|| self.name.clone(), |index| format!("{}[{index}]", self.name))
    }
}

pub(super) struct Buses {
    language: Language,
    buses: Vec<Bus>,
    places: FxHashMap<String, usize>,
}

fn indices(reference: &Reference) -> Result<Vec<Option<usize>>, TextError> {
    let Some([left, right]) = reference.range else { return Ok(vec![None]) };
    let steps = 0..check_width(left.abs_diff(right) + 1, &reference.span)?;
    Ok(steps.map(|step| Some(if left > right { left - step } else { left + step })).collect())
}

impl Buses {
    pub(super) fn new(language: Language) -> Self {
        Self { language, buses: Vec::new(), places: FxHashMap::default() }
    }

    fn bus(&mut self, Reference { name, span, .. }: &Reference) -> &mut Bus {
        let key = if self.language == Language::Vhdl { name.to_lowercase() } else { name.clone() };
        let place = *self.places.entry(key).or_insert(self.buses.len());
        if place == self.buses.len() {
            let (name, span) = (name.clone(), span.clone());
            self.buses.push(Bus { name, mode: None, bits: Vec::new(), span });
        }
        &mut self.buses[place]
    }

    pub(super) fn declare(
        &mut self,
        Declaration { bits, mode }: &Declaration,
        netlist: &mut Netlist,
    ) -> Result<(), TextError> {
        self.nets(bits, netlist)?;
        let bus = self.bus(bits);
        // Verilog may declare a port a second time, as a wire.
        bus.mode = bus.mode.filter(|&first| first != PortMode::Internal).or(Some(*mode));
        Ok(())
    }

    /// The bits that a reference names, low bit first. An undeclared bus grows as it is used.
    pub(super) fn nets(
        &mut self,
        reference: &Reference,
        netlist: &mut Netlist,
    ) -> Result<Vec<Net>, TextError> {
        let bus = self.bus(reference);
        if bus.mode.is_some() && reference.range.is_none() {
            return Ok(bus.bits.iter().rev().map(|bit| bit.1).collect());
        }
        let refuse = |message: String| Err(TextError::new(reference.span.clone(), message));
        let mut nets = Vec::new();
        for index in indices(reference)? {
            if let Some(&(_, net)) = bus.bits.iter().find(|bit| bit.0 == index) {
                nets.push(net);
            } else if bus.mode.is_some() {
                return refuse(format!(
                    "{} is not among the declared bits",
                    quote(&bus.bit_name(index))
                ));
            } else if bus.bits.first().is_some_and(|bit| bit.0.is_some() != index.is_some()) {
                let name = quote(&bus.name);
                return refuse(format!(
                    "{name} is used both whole and by its bits; declare its width"
                ));
            } else {
                check_width(bus.bits.len() + 1, &reference.span)?;
                nets.push(netlist.signal(&bus.bit_name(index), reference.span.clone()));
                bus.bits.push((index, nets[nets.len() - 1]));
            }
        }
        nets.reverse();
        Ok(nets)
    }

    fn has(&self, mode: PortMode) -> bool {
        self.buses.iter().any(|bus| bus.mode == Some(mode))
    }

    /// The declared outputs, or else all that is assigned and not declared as internal.
    pub(super) fn outputs(&self, assigned: &[Net], netlist: &Netlist) -> Vec<OutputNets> {
        let wanted = self.has(PortMode::Output).then_some(PortMode::Output);
        let all_are_internal = wanted.is_none()
            && self.buses.iter().all(|bus| {
                bus.mode.is_some() || bus.bits.iter().all(|bit| !netlist.is_driven(bit.1))
            });
        let mut outputs = Vec::new();
        for bus in self.buses.iter().filter(|bus| bus.mode == wanted || all_are_internal) {
            for &(index, net) in
                bus.bits.iter().filter(|bit| wanted.is_some() || netlist.is_driven(bit.1))
            {
                let name = bus.bit_name(index);
                outputs.push(OutputNets { name, ones: net, dont_cares: Net::ZERO });
            }
        }
        if wanted.is_none() && outputs.len() <= MAX_OUTPUTS {
            outputs
                .sort_by_cached_key(|output| assigned.iter().position(|&net| net == output.ones));
        }
        outputs
    }

    /// Connects the declared inputs, or else all that has no value, and names them.
    pub(super) fn connect_inputs(&self, netlist: &mut Netlist) -> Result<Vec<String>, TextError> {
        let is_declared = self.has(PortMode::Input);
        let is_input = |bus: &&Bus| match bus.mode {
            Some(PortMode::Output) => false,
            mode => !is_declared || mode == Some(PortMode::Input),
        };
        let mut bits = Vec::new();
        for bus in self.buses.iter().filter(is_input) {
            let open = bus.bits.iter().filter(|bit| is_declared || !netlist.is_driven(bit.1));
            bits.extend(open.map(|&bit| (bus, bit)));
        }
        if !is_declared {
            bits.sort_by_cached_key(|(bus, bit)| (names::natural_key(&bus.name), Reverse(bit.0)));
        }
        let mut inputs = Vec::new();
        for (bus, (index, net)) in bits {
            let input = netlist.input(inputs.len());
            netlist.drive(net, input, bus.span.clone())?;
            inputs.push(bus.bit_name(index));
        }
        Ok(inputs)
    }
}
