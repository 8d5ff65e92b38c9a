//! The procedural macros behind `baked-regex`.
