//! Lays out the command line's code so that a run maps few pages of it.
//!
//! Linux maps a program in pieces of up to some MiB, and the compiler mixes all modules. With the
//! code of other commands set apart, a run maps about a quarter less.

use crate::{Result, output};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

/// Modules of this crate that only some commands run. Those that run together stand together.
const OURS: &str = "pde text::reading::pde text::writing::pde commands::pde \
    duality commands::duality methods numerical normalization commands::normalization points \
    primes::local operators";

/// Modules of FLINT that few inputs reach, as the starts of their names.
const FLINTS: &str = "nmod_mpoly fq_ fmpz_mod_ mpn_mod nfloat qsieve aprcl arb_ acb_ ca_ qqbar";

/// The script for the linker, if that takes it. Gold and mold do not.
pub fn script(out: &Path) -> Result<Option<PathBuf>> {
    // Functions are named by their paths, and the methods of traits by those of their types.
    let ours = OURS.split_whitespace().map(|module| {
        let path: String = module.split("::").map(|part| format!("{}{part}", part.len())).collect();
        let owner = module.replace("::", "..");
        format!("*(.text.*10noetherian{path}* .text.*noetherian..{owner}..*)\n")
    });
    let flints = FLINTS.split(' ').map(|module| format!("*{module}*merged.o(.text*)\n"));
    let apart: String = ours.chain(["*(.text.*btree*)\n".into()]).chain(flints).collect();
    let script = out.join("layout.ld");
    fs::write(
        &script,
        format!("SECTIONS {{ .text.apart : {{\n{apart}}} }} INSERT AFTER .text;\n"),
    )?;
    Ok(links_with(&script, out).is_ok().then_some(script))
}

/// Links an empty program as Cargo will link ours.
fn links_with(script: &Path, out: &Path) -> Result<String> {
    let source = out.join("empty.rs");
    fs::write(&source, "fn main() {}")?;
    let flags = env::var("CARGO_ENCODED_RUSTFLAGS")?;
    let mut rustc = Command::new(env::var("RUSTC")?);
    rustc.arg(source).args(["--target", &env::var("TARGET")?, "--out-dir"]).arg(out);
    rustc.args(flags.split('\x1f').filter(|flag| !flag.is_empty()));
    rustc.args(env::var("RUSTC_LINKER").map(|linker| format!("-Clinker={linker}")));
    output(rustc.arg(format!("-Clink-arg=-T{}", script.display())))
}
