//! What a lookbehind must be like to capture.

use crate::error::{Error, ErrorKind};
use crate::tree::shape::{captures, has_raw_bytes, width};
use crate::tree::{Kind, Look, Node, Span};

/// The node for `(?<=body)`. If it captures, each branch must have a fixed length, and branches of
/// different lengths become lookbehinds of their own.
pub(super) fn positive(body: Node, span: Span) -> Result<Node, Error> {
    if !captures(&body) || width(&body, has_raw_bytes(&body)).is_some() {
        return Ok(Node::new(Kind::Look(Look::BEHIND, Box::new(body)), span));
    }
    let Kind::Alternate(branches) = body.kind else {
        return Err(Error::new(ErrorKind::GroupInLookbehind, span));
    };
    let looks =
        branches.into_iter().map(|branch| positive(branch, span)).collect::<Result<_, _>>()?;
    Ok(Node::new(Kind::Alternate(looks), span))
}
