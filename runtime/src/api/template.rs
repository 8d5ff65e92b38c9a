//! The syntax of replacement strings: `$1`, `$name`, `${name}` and `$$`.

use super::names::{self, Names};

/// The start of a replacement string.
pub enum Piece {
    /// This many bytes stand for themselves.
    Literal(usize),
    /// A reference to a group, or to a name that the pattern does not have.
    Group(Option<usize>),
}

/// The first piece of `template`, and the bytes that it takes up: at least one.
pub fn first_piece(template: &[u8], names: Names) -> Option<(Piece, usize)> {
    let (name, len) = match template {
        [] => return None,
        [b'$', b'$', ..] => return Some((Piece::Literal(1), 2)),
        [b'$', b'{', rest @ ..] => {
            let name = rest.iter().position(|&byte| byte == b'}').and_then(|end| rest.get(..end));
            (name, name.map_or(0, <[u8]>::len) + 3)
        }
        [b'$', rest @ ..] => {
            let len = rest.iter().take_while(|&&b| b.is_ascii_alphanumeric() || b == b'_').count();
            (rest.get(..len).filter(|_| len > 0), len + 1)
        }
        _ => {
            let len = template.iter().take_while(|&&byte| byte != b'$').count();
            return Some((Piece::Literal(len), len));
        }
    };
    Some(match name.and_then(|name| str::from_utf8(name).ok()) {
        Some(name) => {
            (Piece::Group(name.parse().ok().or_else(|| names::index_of(names, name))), len)
        }
        // A `$` that starts no reference is an ordinary character.
        None => (Piece::Literal(1), 1),
    })
}
