//! Builds FLINT and its declarations, and records what the result asks of the processor.
//!
//! The crate `flint-sys` carries FLINT's source and Rust declarations. Its own build script
//! compiles without optimisation, for the processor at hand, and cannot be told otherwise by a
//! crate that depends on it. So it is never built: `source` finds it, `flint` compiles the
//! library, and `declarations` fits its Rust files for `src/arith/flint/sys.rs`. `layout` orders the code.

mod compiler;
mod declarations;
mod flint;
mod layout;
mod source;

use compiler::Compiler;
use std::env;
use std::path::PathBuf;
use std::process::Command;

type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

fn main() {
    println!("cargo::rerun-if-changed=build");
    if let Err(cause) = build() {
        eprintln!("error: {cause}");
        std::process::exit(1);
    }
}

fn build() -> Result<()> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let compiler = Compiler::from_environment()?;
    let package = source::flint_sys(&out.join("source"))?;
    declarations::write(&package.join("src"), &out.join("declarations"))?;
    flint::provide(&package, &compiler, &out)?;
    println!("cargo::rustc-link-search=native={}", out.display());
    println!("cargo::rustc-link-lib=static=flint");

    let of_rust = env::var("CARGO_CFG_TARGET_FEATURE").unwrap_or_default();
    println!("cargo::rustc-env=ASSUMED_FEATURES={of_rust},{}", compiler.features().join(","));

    if env::var("TARGET")?.ends_with("-linux-gnu") {
        // Loading libgcc_s would take a twentieth of a short run of the command line.
        println!("cargo::rustc-link-arg-bins=-Wl,--whole-archive,-lgcc_eh,--no-whole-archive");
        if let Some(script) = layout::script(&out)? {
            println!("cargo::rustc-link-arg-bins=-T{}", script.display());
        }
        // The thread that ends an idle worker may outlive a `dlclose`.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,nodelete");
        // A function of a module that `flint` leaves out is to fail now, and not in a host.
        println!("cargo::rustc-link-arg-cdylib=-Wl,-z,defs");
    }
    Ok(())
}

/// What a command prints, or else an error with the end of its complaints.
fn output(command: &mut Command) -> Result<String> {
    let ended = command.output().map_err(|cause| format!("could not run {command:?}: {cause}"))?;
    if !ended.status.success() {
        let complaints = String::from_utf8_lossy(&ended.stderr);
        let lines: Vec<_> = complaints.lines().collect();
        let last = lines[lines.len().saturating_sub(30)..].join("\n");
        return Err(format!("{command:?} failed:\n{last}").into());
    }
    Ok(String::from_utf8(ended.stdout)?)
}
