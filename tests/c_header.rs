//! The header in `include` is what cbindgen makes of `src/ffi`.

use std::fs;
use std::path::Path;

#[test]
fn the_header_is_up_to_date() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let (source, header) = (root.join("src/ffi"), root.join("include/noetherian.h"));
    let mut config = cbindgen::Config::from_file(source.join("cbindgen.toml")).unwrap();
    config.header = Some(fs::read_to_string(source.join("preamble.h")).unwrap());
    let builder = cbindgen::Builder::new().with_config(config).with_src(source.join("mod.rs"));
    let mut generated = Vec::new();
    builder.generate().unwrap().write(&mut generated);
    if std::env::var_os("NOETHERIAN_UPDATE").is_some() {
        fs::write(&header, &generated).unwrap();
    }
    assert!(
        fs::read(header).unwrap() == generated,
        "the header has drifted; run NOETHERIAN_UPDATE=1 cargo test --test c_header"
    );
}
