//! Replacing matches in a new allocation.

use alloc::borrow::Cow;

use super::typed::{AllSpans, Spans};
use super::{Buffer, Captures, Haystack, Match, Regex, append, at_most, raw, slice};

/// Replacing. These need the `alloc` feature, and borrow the haystack if nothing matches.
impl Regex {
    /// `haystack` with the first match replaced.
    ///
    /// `rep` is a template as for [`Captures::expand`], a closure, or another [`Replacer`].
    ///
    #[doc = example!(regex, haystack = "a=1 b=2", template = "$2:$1", result = "1:a b=2")]
    /// assert_eq!(regex!(r"(\w)=(\d)").replace(haystack, template), result);
    /// ```
    #[inline(always)]
    pub fn replace<'h, R: Replacer>(&self, haystack: &'h Haystack, rep: R) -> Cow<'h, Haystack> {
        self.replacen(haystack, 1, rep)
    }

    /// `haystack` with every match replaced.
    ///
    #[doc = example!(regex, haystack = "a=1 b=2", template = "$2:$1", result = "1:a 2:b")]
    /// assert_eq!(regex!(r"(\w)=(\d)").replace_all(haystack, template), result);
    /// ```
    #[inline(always)]
    pub fn replace_all<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        rep: R,
    ) -> Cow<'h, Haystack> {
        self.replacen(haystack, 0, rep)
    }

    /// `haystack` with the first `limit` matches replaced, or all if `limit` is 0.
    ///
    #[doc = example!(regex, haystack = "4711", mask = "*", result = "**11")]
    /// assert_eq!(regex!(r"\d").replacen(haystack, 2, mask), result);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn replacen<'h, R: Replacer>(
        &self,
        haystack: &'h Haystack,
        limit: usize,
        mut rep: R,
    ) -> Cow<'h, Haystack> {
        if let Some(constant) = rep.no_expansion() {
            let matches = self.find_iter(haystack).take(at_most(limit));
            return splice(haystack, matches, |&found| found, |_, out| append(out, &constant));
        }
        let matches = self.captures_iter(haystack).take(at_most(limit));
        splice(haystack, matches, Captures::get_match, |found, out| rep.replace_append(found, out))
    }
}

impl<'h, const SLOTS: usize> AllSpans<'h, SLOTS> {
    /// What `replace!` and `replace_all!` expand to. `parts` gives the replacement for one match.
    #[inline(always)]
    pub fn replace<T: AsRef<Haystack>, const PARTS: usize>(
        self,
        haystack: &'h Haystack,
        limit: usize,
        mut parts: impl FnMut(&Spans<'h, SLOTS>) -> [T; PARTS],
    ) -> Cow<'h, Haystack> {
        splice(haystack, self.take(at_most(limit)), Spans::whole, |spans, out| {
            parts(spans).iter().for_each(|part| append(out, part.as_ref()));
        })
    }
}

/// Copies `haystack`, with `replace` writing in place of each of `matches`.
#[inline]
fn splice<'h, T>(
    haystack: &'h Haystack,
    matches: impl Iterator<Item = T>,
    locate: impl Fn(&T) -> Match<'h>,
    mut replace: impl FnMut(&T, &mut Buffer),
) -> Cow<'h, Haystack> {
    let (mut out, mut copied) = (None, 0);
    for found in matches {
        let out = out.get_or_insert_with(|| Buffer::with_capacity(haystack.len()));
        let span = locate(&found);
        append(out, slice(haystack, copied, span.start()));
        replace(&found, out);
        copied = span.end();
    }
    let Some(mut out) = out else { return Cow::Borrowed(haystack) };
    append(&mut out, slice(haystack, copied, haystack.len()));
    Cow::Owned(out)
}

/// What to put in place of a match: a template, a closure, or a type of your own.
///
#[doc = example!({Captures, regex}, haystack = "a bc", result = "1 2")]
/// let length = |word: &Captures| word[0].len().to_string();
/// assert_eq!(regex!(r"\w+").replace_all(haystack, length), result);
/// ```
pub trait Replacer {
    /// Appends the replacement for one match to `dst`.
    ///
    #[doc = example!({Replacer, regex}, haystack = "ab", template = "$1$1", result = "bb")]
    /// let (mut replacer, mut out) = (template, Default::default());
    /// replacer.replace_append(&regex!("a(b)").captures(haystack).unwrap(), &mut out);
    /// assert_eq!(out, result);
    /// ```
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer);

    /// The replacement, if it is the same for every match. The search can then skip the groups.
    ///
    #[doc = example!(Replacer, constant = "-", template = "$1")]
    /// assert!({ constant }.no_expansion().is_some());
    /// assert!({ template }.no_expansion().is_none());
    /// ```
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        None
    }

    /// Lends this replacer to a call that would otherwise consume it.
    ///
    #[doc = example!({NoExpand, Replacer, regex}, haystack = "a1", mask = "*", result = "**")]
    /// let mut replacer = NoExpand(mask);
    /// let half = regex!(r"\d").replace(haystack, replacer.by_ref());
    /// assert_eq!(regex!(r"\w").replace(&half, replacer), result);
    /// ```
    fn by_ref(&mut self) -> ReplacerRef<'_, Self> {
        ReplacerRef(self)
    }
}

/// Makes each type, after its generic parameters in brackets, a template.
macro_rules! template_replacers {
    ($([$($generics:tt)*] $template:ty),*) => {$(
        impl<$($generics)*> Replacer for $template {
            fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
                caps.expand(&self[..], dst);
            }

            #[inline]
            fn no_expansion(&mut self) -> Option<alloc::borrow::Cow<'_, Haystack>> {
                (!raw(&self[..]).contains(&b'$')).then(|| self[..].into())
            }
        }
    )*};
}
template_replacers!([] &Haystack, [] Buffer, [] &Buffer, [] Cow<'_, Haystack>, [] &Cow<'_, Haystack>);

impl<F, T> Replacer for F
where
    F: FnMut(&Captures<'_>) -> T,
    T: AsRef<Haystack>,
{
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self(caps).as_ref());
    }
}

/// A borrowed replacer, from [`Replacer::by_ref`].
///
#[doc = example!({Replacer, regex}, haystack = "a", template = "<$0>", result = "<a>")]
/// assert_eq!(regex!("a").replace(haystack, template.to_owned().by_ref()), result);
/// ```
#[derive(Debug)]
pub struct ReplacerRef<'a, R: ?Sized>(&'a mut R);

impl<R: Replacer + ?Sized> Replacer for ReplacerRef<'_, R> {
    fn replace_append(&mut self, caps: &Captures<'_>, dst: &mut Buffer) {
        self.0.replace_append(caps, dst);
    }

    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        self.0.no_expansion()
    }
}

/// A replacement in which `$` has no special meaning.
///
#[doc = example!({NoExpand, regex}, haystack = "costs X", price = "$5", result = "costs $5")]
/// assert_eq!(regex!("X").replace(haystack, NoExpand(price)), result);
/// ```
#[derive(Clone, Debug)]
pub struct NoExpand<'s>(pub &'s Haystack);

impl Replacer for NoExpand<'_> {
    fn replace_append(&mut self, _: &Captures<'_>, dst: &mut Buffer) {
        append(dst, self.0);
    }

    #[inline]
    fn no_expansion(&mut self) -> Option<Cow<'_, Haystack>> {
        Some(Cow::Borrowed(self.0))
    }
}
