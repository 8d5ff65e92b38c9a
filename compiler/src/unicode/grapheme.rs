//! One extended grapheme cluster as an automaton. The rule numbers are those of UAX #29.

use std::sync::LazyLock;

use super::known;
use crate::collections::CharSet;

/// A deterministic automaton for one extended grapheme cluster of Unicode 16.0.
///
/// State 0 is the start. Each state lists disjoint sets, each with the state that it leads to.
/// In any other state, the cluster ends exactly when the next character has no edge.
pub fn grapheme_machine() -> &'static [Vec<(CharSet, usize)>] {
    static MACHINE: LazyLock<Vec<Vec<(CharSet, usize)>>> = LazyLock::new(build);
    &MACHINE
}

/// What the cluster so far ends with.
#[derive(Clone, Copy)]
enum State {
    Start,
    Control,
    CarriageReturn,
    Prepend,
    /// Something that only marks can follow.
    Other,
    HangulLead,
    HangulVowel,
    HangulTrail,
    HalfFlag,
    Emoji,
    EmojiJoiner,
    Consonant,
    LinkedConsonant,
}

const STATES: usize = State::LinkedConsonant as usize + 1;

/// `InCB=Linker`. `regex-syntax` has no values of Indic_Conjunct_Break.
const LINKERS: &str = r"[\u094D\u09CD\u0ACD\u0B4D\u0C4D\u0D4D]";

/// `InCB=Consonant`: Devanagari, Bengali, Gujarati, Oriya, Telugu and Malayalam.
const CONSONANTS: &str = r"(?x)[
    \u0915-\u0939 \u0958-\u095F \u0978-\u097F
    \u0995-\u09A8 \u09AA-\u09B0 \u09B2 \u09B6-\u09B9 \u09DC-\u09DD \u09DF \u09F0-\u09F1
    \u0A95-\u0AA8 \u0AAA-\u0AB0 \u0AB2-\u0AB3 \u0AB5-\u0AB9 \u0AF9
    \u0B15-\u0B28 \u0B2A-\u0B30 \u0B32-\u0B33 \u0B35-\u0B39 \u0B5C-\u0B5D \u0B5F \u0B71
    \u0C15-\u0C28 \u0C2A-\u0C39 \u0C58-\u0C5A
    \u0D15-\u0D3A
]";

fn build() -> Vec<Vec<(CharSet, usize)>> {
    use State::*;

    let (cr, lf) = (CharSet::single(0x0D), CharSet::single(0x0A));
    let (joiner, non_joiner) = (CharSet::single(0x200D), CharSet::single(0x200C));
    let control = known(r"\p{gcb=Control}").union(&cr).union(&lf);
    let printable = CharSet::scalars().difference(&control);
    let prepend = known(r"\p{gcb=Prepend}");
    let extend = known(r"\p{gcb=Extend}");
    let marks = known(r"\p{gcb=SpacingMark}").union(&extend).union(&joiner);
    let [l, v, t, lv, lvt] =
        [r"\p{gcb=L}", r"\p{gcb=V}", r"\p{gcb=T}", r"\p{gcb=LV}", r"\p{gcb=LVT}"].map(known);
    let half_flag = known(r"\p{gcb=Regional_Indicator}");
    let emoji = known(r"\p{Extended_Pictographic}");
    let (linker, consonant) = (known(LINKERS), known(CONSONANTS));
    let within_conjunct = extend.union(&joiner).difference(&non_joiner);
    let (v_or_lv, t_or_lvt) = (v.union(&lv), t.union(&lvt));

    let bases = [
        (&prepend, Prepend),
        (&l, HangulLead),
        (&v_or_lv, HangulVowel),
        (&t_or_lvt, HangulTrail),
        (&half_flag, HalfFlag),
        (&emoji, Emoji),
        (&consonant, Consonant),
        (&printable, Other),
    ];
    // GB9, GB9a
    let mark = (&marks, Other);

    let mut machine = vec![Vec::new(); STATES];
    let mut define = |state: State, rules: &[(&CharSet, State)]| {
        machine[state as usize] = disjoint_edges(rules);
    };
    // GB3 to GB5
    define(Start, &[&[(&cr, CarriageReturn), (&control, Control)], &bases[..]].concat());
    define(CarriageReturn, &[(&lf, Control)]);
    define(Other, &[mark]);
    // GB6 to GB8
    define(HangulLead, &[(&l, HangulLead), (&v_or_lv, HangulVowel), (&lvt, HangulTrail), mark]);
    define(HangulVowel, &[(&v, HangulVowel), (&t, HangulTrail), mark]);
    define(HangulTrail, &[(&t, HangulTrail), mark]);
    // GB9b
    define(Prepend, &bases);
    // GB9c
    define(Consonant, &[(&linker, LinkedConsonant), (&within_conjunct, Consonant), mark]);
    define(LinkedConsonant, &[(&within_conjunct, LinkedConsonant), (&consonant, Consonant), mark]);
    // GB11
    define(Emoji, &[(&extend, Emoji), (&joiner, EmojiJoiner), mark]);
    define(EmojiJoiner, &[(&emoji, Emoji), mark]);
    // GB12, GB13
    define(HalfFlag, &[(&half_flag.union(&marks), Other)]);
    machine
}

/// Gives each character to the first rule that holds it.
fn disjoint_edges(rules: &[(&CharSet, State)]) -> Vec<(CharSet, usize)> {
    let mut taken = CharSet::default();
    let mut edges = Vec::new();
    for &(set, next) in rules {
        edges.push((set.difference(&taken), next as usize));
        taken = taken.union(set);
    }
    edges
}
