//! Runs the tables that `baked-regex` bakes.
#![no_std]
