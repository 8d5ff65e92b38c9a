//! Writes the backtracker's program as a straight line of calls, each with a constant instruction.
//!
//! The calls are to the functions that the interpreter calls, so no matching logic stands here. The
//! optimizer threads the chain of `if`s into direct jumps, which it does not do for a `match`.

use baked_regex_runtime::engine::{Bet, Instruction, Opcode};

use super::{Emit, Emitter};

impl Emit for Bet<'_> {
    fn type_name() -> String {
        "Bet".into()
    }

    fn emit(&self, out: &mut Emitter) {
        out.write(if self.unroll { "Bet::unrolled(" } else { "Bet::new(" });
        out.refer(self.program);
        if !self.unroll {
            return out.write(",false)");
        }
        // It names the program again, so that its sets are constants too.
        out.write(",|_,haystack,at,job|Backtracker::bet(");
        out.refer(self.program);
        out.write(
            ",haystack,at,job,#[cfg_attr(not(debug_assertions),inline(always))]|machine,mut next|{",
        );
        for (index, record) in
            self.program.code.as_chunks::<{ Instruction::BYTES }>().0.iter().enumerate()
        {
            let method = format!("{:?}", Opcode::of(record)).to_lowercase();
            out.write(&format!("if next=={index}{{next=machine.do_{method}({index},&"));
            record.emit_referent(out);
            out.write(")}");
        }
        out.write("next}))");
    }
}
