//! The text of a pattern, and where each part of it was written.

use std::ops::Range;

use baked_regex_compiler::tree;
use proc_macro2::Span;

use crate::diagnostic::Place;
use crate::pieces::{Extent, Piece};

/// A pattern, or any other text that is known during the build.
pub struct Pattern {
    pub text: String,
    pub place: Place,
    /// These cover the text, in order.
    pub segments: Vec<Segment>,
    /// The pieces in the text, each before those inside it.
    pub extents: Vec<Extent>,
}

/// The part of a pattern that one token of the call stands for.
#[derive(Clone)]
pub struct Segment {
    pub range: Range<usize>,
    pub span: Span,
    /// If it is a piece, its number among those that the call names.
    pub piece: Option<usize>,
}

impl Pattern {
    pub fn empty(place: impl Into<Place>) -> Self {
        let (segments, extents) = (Vec::new(), Vec::new());
        Self { text: String::new(), place: place.into(), segments, extents }
    }

    pub fn literal(text: String, span: Span) -> Self {
        let segments = vec![Segment { range: 0..text.len(), span, piece: None }];
        Self { text, segments, ..Self::empty(span) }
    }

    /// The piece with this number, which is empty until its text has been fetched.
    pub fn piece(number: usize, piece: Option<&Piece>, place: Place) -> Self {
        let Piece { text, extents } = piece.cloned().unwrap_or_default();
        let segments = vec![Segment { range: 0..text.len(), span: place.1, piece: Some(number) }];
        Self { text, place, segments, extents }
    }

    pub fn append(&mut self, other: &Self) {
        let offset = self.text.len();
        let moved = |range: &Range<usize>| offset + range.start..offset + range.end;
        self.text.push_str(&other.text);
        for segment in &other.segments {
            self.segments.push(Segment { range: moved(&segment.range), ..*segment });
        }
        for Extent { name, range } in &other.extents {
            self.extents.push(Extent { name: name.clone(), range: moved(range) });
        }
    }

    /// The token of the call that stands for the byte at `offset`.
    pub fn span_at(&self, offset: usize) -> Span {
        let segment = self.segments.iter().find(|segment| segment.range.contains(&offset));
        segment.map_or(self.place.0, |segment| segment.span)
    }

    /// A line to end a message with, if `fault` starts in a piece.
    pub fn piece_note(&self, fault: tree::Span) -> String {
        // A fault at the very end, such as a missing bracket, belongs to the last byte.
        let at = fault.start.min(self.text.len().saturating_sub(1));
        let holders = self.extents.iter().rev().filter(|extent| extent.range.contains(&at));
        let mut holders = holders.skip_while(|extent| {
            // A fault of the whole pattern, such as its size, is not that of its first piece.
            fault.end - fault.start == self.text.len() && extent.range.len() < self.text.len()
        });
        let Some(innermost) = holders.next() else { return String::new() };
        let outer = holders
            .map(|extent| format!(", within `{}`", extent.name))
            .collect::<Vec<_>>()
            .concat();
        format!("\nnote: this is in the piece `{}`{outer}", innermost.name)
    }
}
