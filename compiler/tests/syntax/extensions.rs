//! The syntax that `regex` lacks, and the spans and shape of the tree.

use baked_regex_compiler::ErrorKind;
use baked_regex_compiler::tree::{Kind, Node, Span};

use crate::support::{error, tree};

/// The tree in one line, with each leaf as it is written.
fn shape(pattern: &str) -> String {
    fn show(node: &Node, pattern: &str) -> String {
        let label = match &node.kind {
            Kind::Empty => return "empty".into(),
            Kind::Grapheme => return "grapheme".into(),
            Kind::Backreference(group, fold) => return format!("ref{group}:{fold:?}"),
            Kind::Chars(_) | Kind::Bytes(_) | Kind::Assert(_) | Kind::ResetStart => {
                return text(pattern, node.span).into();
            }
            Kind::Atomic(_) => "atomic".into(),
            Kind::Concat(_) => "seq".into(),
            Kind::Alternate(_) => "alt".into(),
            Kind::Capture(index, _) => format!("group{index}"),
            Kind::Look(look, _) => {
                let side = if look.behind { "behind" } else { "ahead" };
                format!("{}{side}", if look.negated { "not-" } else { "" })
            }
            Kind::Repeat(repeat) => {
                let max = repeat.max.map_or(String::new(), |max| max.to_string());
                format!("{}..{max}{}", repeat.min, if repeat.greedy { "" } else { "?" })
            }
        };
        let children: Vec<_> = node.children().iter().map(|child| show(child, pattern)).collect();
        format!("{label}({})", children.join(" "))
    }
    show(&tree(pattern).root, pattern)
}

fn text(pattern: &str, span: Span) -> &str {
    &pattern[span.start..span.end]
}

#[test]
fn angle_bounds_repeat_a_character_class_or_group() {
    assert_eq!(shape("a<2,4>b"), "seq(2..4(a) b)");
    assert_eq!(shape(r"\d<2,>"), r"2..(\d)");
    assert_eq!(shape("[ab]<0,1>?"), "0..1?([ab])");
    assert_eq!(shape("(?U).<1,2>?"), "1..2(.)");
    assert_eq!(shape("(?:ab)<2,4>*"), "0..(2..4(seq(a b)))");
    assert_eq!(
        shape(r"(a)<1,2>\1<3,4>\X<5,6>"),
        "seq(1..2(group1(a)) 3..4(ref1:Exact) 5..6(grapheme))"
    );
    assert_eq!(shape("(?x) a <2,4> ?"), "2..4?(a)");
}

#[test]
fn every_other_angle_is_a_literal() {
    assert_eq!(shape("a<13>"), "seq(a < 1 3 >)");
    assert_eq!(shape("a<,4>"), "seq(a < , 4 >)");
    assert_eq!(shape("a<2,4"), "seq(a < 2 , 4)");
    assert_eq!(shape("(?x)a<2, 4>"), "seq(a < 2 , 4 >)");
    assert_eq!(shape("a[<]2,4>"), "seq(a [<] 2 , 4 >)");
    assert_eq!(shape("<2,4>"), "seq(< 2 , 4 >)");
    assert_eq!(shape("^<2,4>"), "seq(^ < 2 , 4 >)");
    assert_eq!(shape("a*<2,4>"), "seq(0..(a) < 2 , 4 >)");
    assert_eq!(shape("a(?s)<2,4>"), "seq(a < 2 , 4 >)");
    assert_eq!(shape("a|<2,4>"), "alt(a seq(< 2 , 4 >))");
    assert_eq!(shape("a(<2,4>)"), "seq(a group1(seq(< 2 , 4 >)))");
}

#[test]
fn lookarounds_nest_and_repeat() {
    assert_eq!(
        shape("(?=a)(?!b)(?<=c)(?<!)"),
        "seq(ahead(a) not-ahead(b) behind(c) not-behind(empty))"
    );
    assert_eq!(shape("(?=(a)(?<=b|c+))*"), "0..(ahead(seq(group1(a) behind(alt(b 1..(c))))))");
}

#[test]
fn a_lookbehind_captures_only_if_each_branch_has_a_fixed_length() {
    assert_eq!(shape("(?<=(a|é))"), "behind(group1(alt(a é)))");
    assert_eq!(shape("(?<=(a)|bc)"), "alt(behind(group1(a)) behind(seq(b c)))");
    assert_eq!(shape("(?<!(a+))"), "not-behind(group1(1..(a)))");
    for pattern in
        ["(?<=(a|b+))", "(?<=(a)b?)", "(?<=(a)|(c)b+)", "(?<=(x)(a|bc))", "(?<=(a|(bc)))"]
    {
        assert_eq!(error(pattern).kind, ErrorKind::GroupInLookbehind, "{pattern}");
    }
}

#[test]
fn backreferences_find_groups_before_and_after_them() {
    assert_eq!(shape(r"\k<b>(a)(?<b>b)\1"), "seq(ref2:Exact group1(a) group2(b) ref1:Exact)");
    assert_eq!(shape(r"(?i)(a)\1(?-u)\1"), "seq(group1(a) ref1:Unicode ref1:Ascii)");
    assert_eq!(shape(r"(?x)(a)\1 2"), "seq(group1(a) ref1:Exact 2)");
}

#[test]
fn comments_are_skipped_anywhere_but_in_brackets() {
    assert_eq!(shape(r"a(?#one)+(?#two \))?(?#)b"), "seq(1..?(a) b)");
    assert_eq!(shape("[(?#]a(?#])"), "seq([(?#] a)");
}

#[test]
fn atomic_groups_and_python_references_are_operands() {
    assert_eq!(shape("(?>a|b)+"), "1..(atomic(alt(a b)))");
    assert_eq!(shape(r"(?P<q>a)(?P=q){2}\N{2}"), r"seq(group1(a) 2..2(ref1:Exact) 2..2(\N))");
}

#[test]
fn only_a_stacked_plus_is_doubted_in_a_pattern_that_regex_accepts() {
    for pattern in ["(?x)[a b]", "a{2}{3}", "(?x)a+ ?", "a{1, 2}", "a<2,4>"] {
        assert_eq!(tree(pattern).warning, None, "{pattern}");
        assert_ne!(tree(&format!("{pattern}(?!z)")).warning, None, "{pattern}");
    }
    for pattern in ["a++", "a?+", "a*?+", "(?x)(a){2} +"] {
        assert_eq!(tree(pattern).warning.map(|warning| warning.span.end), Some(pattern.len()));
    }
}

#[test]
fn plain_spellings_are_not_doubted() {
    for pattern in
        ["(?:a+)+", "(a+)+", r"a+\+", "(?:a{2}){3}", r"(?x) [a\ \#] \p{Upper case} b{1, 2} ?"]
    {
        assert_eq!(tree(&format!("(?=z){pattern}")).warning, None, "{pattern}");
    }
}

#[test]
fn repeats_and_branches_stay_as_written() {
    assert_eq!(shape("a{1}{0}++"), "1..(1..(0..0(1..1(a))))");
    assert_eq!(shape("|a|(?:a|)"), "alt(empty a alt(a empty))");
    assert_eq!(shape("a(?:b(?:)(?:cd))(?:)*"), "seq(a b c d 0..(empty))");
}

#[test]
fn spans_cover_whole_repeats_and_groups() {
    let pattern = "é(?:ab){2,3}?(?<n>c|d)(?=e)";
    let tree = tree(pattern);
    let pieces: Vec<_> = tree.root.children().iter().map(|node| text(pattern, node.span)).collect();
    assert_eq!(pieces, ["é", "(?:ab){2,3}?", "(?<n>c|d)", "(?=e)"]);
    let groups: Vec<_> = tree.groups.iter().map(|group| text(pattern, group.span)).collect();
    assert_eq!(groups, [pattern, "(?<n>c|d)"]);
}
