//! Combinational Verilog and VHDL. Each is parsed into a design, which is made into gates.

mod buses;
mod design;
mod elaborate;
#[cfg(test)]
mod tests;
mod tokens;
mod verilog;
mod vhdl;

use buses::Buses;
use design::{Formula, HdlOperator};
use elaborate::Elaborator;
pub(super) use tokens::Language;

use super::netlist::{Net, Netlist};
use super::{Allowance, ReadOptions, Reading, Syntax, TextError, at_line};

pub(super) fn detect(text: &str) -> Option<Syntax> {
    let vhdl = || vhdl::detect(text).then_some(Syntax::Vhdl);
    verilog::detect(text).then_some(Syntax::Verilog).or_else(vhdl)
}

pub(super) fn read(
    text: &str,
    language: Language,
    options: &ReadOptions,
) -> Result<Reading, TextError> {
    let allowance = Allowance::new(options.max_cubes);
    // A formula's tree takes far more memory than its text, so the operands are counted first.
    let is_word = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    let ends = text.as_bytes().windows(2).filter(|pair| is_word(&pair[0]) && !is_word(&pair[1]));
    allowance.allow_gates(2 * ends.count())?;
    let (design, format) = match language {
        Language::Verilog => (verilog::parse(text)?, "Verilog"),
        Language::Vhdl => (vhdl::parse(text)?, "VHDL"),
    };
    if design.assignments.is_empty() {
        return Err(TextError::new(0..0, format!("this {format} assigns nothing")));
    }
    let (netlist, buses) = (Netlist::new(), Buses::new(language));
    let mut elaborator = Elaborator { language, netlist, buses, allowance };
    for declaration in &design.declarations {
        elaborator.buses.declare(declaration, &mut elaborator.netlist)?;
        elaborator.allowance.allow_gates(elaborator.netlist.len())?;
    }
    let (mut assigned, mut free, mut warning) = (Vec::new(), Vec::new(), None);
    for assignment in &design.assignments {
        let (bits, span) = (elaborator.assign(assignment)?, &assignment.targets[0].span);
        if let ([_], Formula::Chain(_, rest)) = (&*bits, &assignment.value)
            && rest[0].0 == HdlOperator::Plus
        {
            warning.get_or_insert_with(|| {
                let message = format!("in {format} `+` adds, so for one bit it is XOR, and not OR");
                at_line(text, span.start, &message)
            });
        }
        assigned.extend(bits.iter().map(|bit| bit[0]));
        free.extend(bits.into_iter().filter(|bit| bit[1] != Net::ZERO).map(|bit| (bit, span)));
    }
    let Elaborator { mut netlist, buses, mut allowance, .. } = elaborator;
    let mut outputs = buses.outputs(&assigned, &netlist);
    for ([target, dont_cares], span) in free {
        match outputs.iter_mut().find(|output| output.ones == target) {
            Some(output) => output.dont_cares = dont_cares,
            None => return Err(elaborate::misplaced_dont_care(span)),
        }
    }
    let inputs = buses.connect_inputs(&mut netlist)?;
    let mut reading = Reading::new(netlist.flatten(inputs, outputs, &mut allowance)?, format);
    reading.warn(warning);
    Ok(reading)
}
