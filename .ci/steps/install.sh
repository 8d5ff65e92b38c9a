# Installs what the other steps need and the machine lacks, on Debian or Ubuntu with rustup.

targets=(thumbv7m-none-eabi thumbv6m-none-eabi riscv32imc-unknown-none-elf wasm32-unknown-unknown
    aarch64-unknown-linux-gnu)
packages=(binutils-arm-none-eabi qemu-system-arm qemu-user gcc-aarch64-linux-gnu libc6-dev-arm64-cross)
command -v c++ >/dev/null || packages+=(g++)
command -v node >/dev/null || packages+=(nodejs)
command -v python3 >/dev/null || packages+=(python3)

is_installed() { [[ $(dpkg-query --show --showformat='${db:Status-Status}' "$1" 2>&1) == installed ]]; }
as_root() { if ((EUID == 0)); then "$@"; else sudo "$@"; fi; }

cargo fmt --version || timeout 120 rustup component add rustfmt
cargo clippy --version || timeout 120 rustup component add clippy

if ! is_installed rust-web-analyzer && ! timeout 120 rustup component add rust-analyzer rust-src; then
    packages+=(rust-web-analyzer rust-web-src)
fi

# Where rustup cannot fetch a target, scripts/cross-cargo builds it with Debian's toolchain.
if ! is_installed rust-web-src && ! timeout 120 rustup target add "${targets[@]}"; then
    echo "rustup cannot add the targets, so their libraries will be built from source"
    from_source=1
fi
if [[ -n ${from_source:-} ]] || is_installed rust-web-src; then
    packages+=(rustc-web cargo-web rust-web-src lld)
fi

missing=()
for package in "${packages[@]}"; do
    is_installed "$package" || missing+=("$package")
done
if ((${#missing[@]})); then
    as_root apt-get update -qq
    as_root env DEBIAN_FRONTEND=noninteractive \
        apt-get install -qq --yes --no-install-recommends "${missing[@]}"
fi
