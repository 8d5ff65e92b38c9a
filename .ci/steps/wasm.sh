# The WebAssembly example gives the right answers under Node.

examples/wasm/run
