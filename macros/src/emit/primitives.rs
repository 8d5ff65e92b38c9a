//! [`Emit`] for the language's own types.

use proc_macro::Literal;

use super::{Emit, Emitter};

macro_rules! scalars {
    ($($scalar:ident),*) => {$(
        impl Emit for $scalar {
            fn type_name() -> String {
                stringify!($scalar).into()
            }

            fn emit(&self, out: &mut Emitter) {
                out.write(&self.to_string());
            }
        }
    )*};
}
scalars!(bool, u16, u32, u64);

impl Emit for u8 {
    fn type_name() -> String {
        "u8".into()
    }

    fn emit(&self, out: &mut Emitter) {
        out.write(&self.to_string());
    }

    /// One token however long the table is, escaped by code that is already optimized.
    fn emit_array(bytes: &[u8], out: &mut Emitter) {
        out.write("*");
        out.write(&Literal::byte_string(bytes).to_string());
    }
}

impl Emit for str {
    fn type_name() -> String {
        "str".into()
    }

    fn emit(&self, out: &mut Emitter) {
        out.write("*");
        out.write(&Literal::string(self).to_string());
    }
}

impl<T: Emit> Emit for [T] {
    fn type_name() -> String {
        format!("[{}]", T::type_name())
    }

    fn emit(&self, out: &mut Emitter) {
        T::emit_array(self, out);
    }
}

impl<T: Emit, const N: usize> Emit for [T; N] {
    fn type_name() -> String {
        format!("[{}; {N}]", T::type_name())
    }

    /// A copy out of a byte string would keep the table around it from being promoted to a static.
    fn emit(&self, out: &mut Emitter) {
        out.list(self);
    }

    fn emit_referent(&self, out: &mut Emitter) {
        T::emit_array(self, out);
    }
}

impl<T: Emit + ?Sized> Emit for &T {
    fn type_name() -> String {
        format!("&{}", T::type_name())
    }

    fn emit(&self, out: &mut Emitter) {
        out.refer::<T>(self);
    }
}

impl<T: Emit> Emit for Option<T> {
    fn type_name() -> String {
        format!("Option<{}>", T::type_name())
    }

    fn emit(&self, out: &mut Emitter) {
        let Some(value) = self else { return out.write("None") };
        out.write("Some(");
        value.emit(out);
        out.write(")");
    }
}

impl<A: Emit, B: Emit> Emit for (A, B) {
    fn type_name() -> String {
        format!("({}, {})", A::type_name(), B::type_name())
    }

    fn emit(&self, out: &mut Emitter) {
        out.write("(");
        self.0.emit(out);
        out.write(",");
        self.1.emit(out);
        out.write(")");
    }
}
