//! What a lookbehind must be like to capture.

use crate::error::{Error, ErrorKind};
use crate::tree::lookbehind::{by_length, has_fixed_groups};
use crate::tree::{Kind, Look, Node, Span};

/// The node for `(?<=body)`. Its groups must lie where they can be counted back to, and branches of
/// different lengths become lookbehinds of their own.
pub(super) fn positive(body: Node, span: Span) -> Result<Node, Error> {
    if has_fixed_groups(&body) || by_length(&body).is_some() {
        return Ok(Node::new(Kind::Look(Look::BEHIND, Box::new(body)), span));
    }
    let Kind::Alternate(branches) = body.kind else {
        return Err(Error::new(ErrorKind::GroupInLookbehind, span));
    };
    let looks =
        branches.into_iter().map(|branch| positive(branch, span)).collect::<Result<_, _>>()?;
    Ok(Node::new(Kind::Alternate(looks), span))
}
