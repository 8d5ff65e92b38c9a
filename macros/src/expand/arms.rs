//! `regex_match!`.
//!
//! Each arm is a `match` on its own search, with the later arms in its `_`. The user's guards and
//! bodies are in no closure or loop, so `?`, `return`, `break` and `await` keep their meaning.
//!
//! A *filter* looks at the haystack once for several arms, and spares most of them their search. It
//! runs when the first of its arms is reached.

use baked_regex_compiler::Compiled;
use baked_regex_compiler::arms::{self, DispatchTables};
use baked_regex_runtime::Engine;
use proc_macro2::{Ident, Literal, Span, TokenStream};
use quote::{format_ident, quote};

use super::captures::all_spans;
use super::record::Record;
use super::{imports, regex_constant, set_constant};
use crate::bake::Baker;
use crate::diagnostic::Error;
use crate::fields::Fields;
use crate::input::{Arm, Arms};
use crate::pattern::Pattern;

/// From this many arms that may match anywhere, it pays to ask first whether any of them does.
const WORTH_A_SET: usize = 6;
/// From this many, it pays to ask which do. That reads the whole haystack, where trying a few arms
/// in turn is often done sooner.
const WORTH_ALL_MATCHES: usize = 10;

/// An arm that has a pattern.
struct Case<'a> {
    /// Its place among all arms.
    arm: usize,
    pattern: &'a Pattern,
    compiled: Compiled<'a>,
    fields: Fields,
    record: Record,
    /// Whether a filter lets it through, if there is one.
    test: Option<Test>,
    /// A filter that runs before it: the variable for the result, and the function's definition.
    filter: Option<(Ident, TokenStream)>,
}

struct Test {
    passes: TokenStream,
    /// Whether the pattern surely matches then.
    is_exact: bool,
}

pub fn arms<'a>(baker: &mut Baker<'a>, input: &'a Arms) -> Result<TokenStream, Error> {
    let mut cases = Vec::new();
    for (arm, Arm { pattern, types, .. }) in input.arms.iter().enumerate() {
        let Some(pattern) = pattern else { continue };
        let compiled = baker.regex(pattern)?;
        if let Some(types) = types
            && types.entries.iter().any(|entry| entry.name.is_none())
        {
            let message = "in an arm, only named groups are variables, so a type needs a name\n\
                           help: write `(?<count>..)` and `as (count: u32)`";
            return Err(Error::new(types.span, message));
        }
        let fields = Fields::of(&compiled.groups, pattern, types.as_ref())?;
        let record = Record::new(&fields, false);
        cases.push(Case { arm, pattern, compiled, fields, record, test: None, filter: None });
    }

    let described = cases
        .iter()
        .map(|case| arms::Arm {
            tree: &case.compiled.tree,
            guarded: input.arms[case.arm].may_pass(),
        })
        .collect::<Vec<_>>();
    let analysis = arms::analyze(&described, &baker.options.values);
    for &case in &analysis.covered {
        let message = "this arm is never taken: the arms before it match all that it does";
        baker.warn("unreachable_arm", cases[case].pattern, 0, message.into());
    }
    analysis.dispatches.iter().for_each(|tables| add_dispatch(tables, &mut cases));
    add_set(baker, &analysis.unanchored, &mut cases);

    let (imports, haystack) = (imports(baker), &input.haystack);
    let items = cases.iter().map(Case::items).collect::<Vec<_>>();
    let Arm { attributes, body, .. } = &input.otherwise;
    let mut expression = quote!(match () { #attributes () => #body });
    for (index, arm @ Arm { attributes, guard, body, .. }) in input.arms.iter().enumerate().rev() {
        expression = match cases.pop_if(|case| case.arm == index) {
            Some(case) => case.attempt(arm, haystack, &expression),
            None => quote!(match () { #attributes () #guard => #body, _ => #expression }),
        };
    }
    Ok(quote! {
        mod __baked_arms { #imports #(#items)* }
        #expression
    })
}

fn add_dispatch(tables: &DispatchTables, cases: &mut [Case]) {
    let DispatchTables { arms, classes, rows, cells, candidates } = tables;
    let name = format_ident!("__filter{}", arms[0]);
    let (classes, cells) = (Literal::byte_string(classes), Literal::byte_string(cells));
    let function = quote! {
        #[inline]
        pub fn #name(__haystack: &Haystack) -> u64 {
            const DISPATCH: ArmDispatch = ArmDispatch {
                classes: #classes, rows: #rows, cells: #cells, candidates: &[#(#candidates),*],
            };
            DISPATCH.candidates(AsRef::as_ref(__haystack))
        }
    };
    for (bit, &case) in arms.iter().enumerate() {
        cases[case].test = Some(Test { passes: quote!(#name >> #bit & 1 != 0), is_exact: false });
    }
    cases[arms[0]].filter = Some((name, function));
}

/// Adds a filter for `members`, unless they make no fast set. Each can still do without it.
fn add_set<'a>(baker: &Baker<'a>, members: &[usize], cases: &mut [Case<'a>]) {
    if members.len() < WORTH_A_SET {
        return;
    }
    let patterns: Vec<&Pattern> = members.iter().map(|&case| cases[case].pattern).collect();
    let Ok(set) = baker.quiet_set(&patterns) else { return };
    let is_exact = members.len() >= WORTH_ALL_MATCHES;
    let (engine, method, output) = match is_exact {
        true => (set.program.engines.which, quote!(matches), quote!(SetMatches)),
        false => (set.program.engines.any, quote!(is_match), quote!(bool)),
    };
    if engine != Engine::Dfa {
        return;
    }
    let (name, set) = (format_ident!("__filter{}", members[0]), set_constant(&set));
    let function = quote! {
        #[inline]
        pub fn #name(__haystack: &Haystack) -> #output {
            #set
            BAKED.#method(__haystack)
        }
    };
    for (index, &case) in members.iter().enumerate() {
        let passes = if is_exact { quote!(#name.matched(#index)) } else { quote!(#name) };
        cases[case].test = Some(Test { passes, is_exact });
    }
    cases[members[0]].filter = Some((name, function));
}

impl Case<'_> {
    fn module(&self) -> Ident {
        format_ident!("arm{}", self.arm)
    }

    /// The function of its filter, and a module with its `search`.
    fn items(&self) -> TokenStream {
        let filter = self.filter.as_ref().map(|(_, function)| function);
        let (module, regex) = (self.module(), || regex_constant(&self.compiled));
        let Record { definition, name, parameters, .. } = &self.record;
        let (output, body) = match (&self.fields, &self.test) {
            (Fields::Named(_), _) => {
                let (regex, first) = (regex(), self.record.first(&all_spans(&self.compiled)));
                (name.clone(), quote!(#regex #first))
            }
            (_, Some(Test { is_exact: true, .. })) => (quote!(()), quote!(Some(()))),
            _ => {
                let regex = regex();
                (quote!(()), quote!(#regex BAKED.is_match(__haystack).then_some(())))
            }
        };
        quote! {
            #filter
            pub mod #module {
                use super::{__baked::{self, *}, Haystack, api};
                #definition
                #[inline]
                pub fn search #parameters (__haystack: &'h Haystack) -> Option<#output> { #body }
            }
        }
    }

    /// An expression that takes `arm` if it can, and is `otherwise` if not.
    fn attempt(&self, arm: &Arm, haystack: &Ident, otherwise: &TokenStream) -> TokenStream {
        let Arm { conditions, attributes, guard, body, .. } = arm;
        let (module, arguments) = (self.module(), &self.record.arguments);
        let mut found = quote!(__baked_arms::#module::search #arguments (#haystack));
        if let Some(Test { passes, .. }) = &self.test {
            found = quote!(if #passes { #found } else { ::core::option::Option::None });
        }
        let (binding, used) = match &self.fields {
            Fields::Unnamed(_) => (quote!(()), quote!()),
            Fields::Named(fields) => {
                // A variable is visible to the code that was written along with its group.
                let names = fields.iter().map(|(name, field)| {
                    let mut name = name.clone();
                    let group = &self.compiled.tree.groups[field.group];
                    name.set_span(self.pattern.span_at(group.span.start));
                    name
                });
                let names: Vec<Ident> = names.collect();
                // A constant's name would be compared, not bound. rustc refuses one before an `@`.
                let unlinted = names.iter().cloned().map(|mut name| {
                    name.set_span(name.span().resolved_at(Span::call_site()));
                    name
                });
                (
                    quote!(__baked_arms::#module::Captured { #(#names),* }),
                    quote!(#(let _ = #names; { let #unlinted @ () = (); })*),
                )
            }
        };
        // As the value of a block, a body in braces would draw a lint. The tuple is there because
        // `#[cfg]` can remove one of its members, and cannot remove a bare expression.
        let attempt = quote! {
            match (#conditions (#found),) {
                #attributes
                (::core::option::Option::Some(#binding),) #guard => {
                    #used
                    match () { () => #body }
                }
                _ => #otherwise,
            }
        };
        match &self.filter {
            Some((name, _)) => quote!(match __baked_arms::#name(#haystack) { #name => #attempt }),
            None => attempt,
        }
    }
}
