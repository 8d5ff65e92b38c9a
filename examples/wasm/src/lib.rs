//! Finds an e-mail address in a text that JavaScript supplies. Only the import differs between the
//! two libraries.

#[cfg(not(feature = "regex-minimal"))]
use baked_regex::regex;
#[cfg(feature = "regex-minimal")]
use regex::regex;

// Both take and return plain numbers, so no host can make them unsound.
#[link(wasm_import_module = "host")]
unsafe extern "C" {
    /// The next byte of the text, or -1 at its end.
    safe fn next_byte() -> i32;
    safe fn report_group(start: usize, end: usize);
}

/// Reports the user and the domain of the first address in the text's first 16 KiB. It searches
/// `times` times, so that the host can time that apart from the loading.
#[unsafe(no_mangle)]
pub extern "C" fn find_address(times: u32) {
    let mut buffer = [0; 16 << 10];
    let bytes = core::iter::from_fn(|| u8::try_from(next_byte()).ok());
    let len = buffer.iter_mut().zip(bytes).map(|(place, byte)| *place = byte).count();
    let text = buffer
        .get(..len)
        .and_then(|text| text.utf8_chunks().next())
        .map_or("", |chunk| chunk.valid());
    for _ in 0..times {
        if let Some(groups) =
            regex!(r"([\w.+-]+)@(\w+(?:\.\w+)+)").captures(core::hint::black_box(text))
        {
            groups
                .iter()
                .skip(1)
                .flatten()
                .for_each(|group| report_group(group.start(), group.end()));
        }
    }
}
