//! No regex: the base that the other sizes are measured from.
#![no_std]
#![no_main]

footprint::probe!(|text| text.is_empty());
