//! The examples of the help pages and of the manual run as shown.
//!
//! In a `console` block of README.md or docs/*.md that calls `noetherian`, each line after `$ ` is
//! run, and must print the lines below it. A line `...` stands for any lines, and the last line,
//! which says "proved" or "probable", may be left out. The blocks of a page share a folder.

use crate::{output, scratch, shell_in};
use noetherian::commands;
use std::path::{Path, PathBuf};

fn pages() -> Vec<(PathBuf, String)> {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let manual = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let paths = manual.filter(|path| path.extension().is_some_and(|end| end == "md"));
    let read = |path: PathBuf| (path.clone(), std::fs::read_to_string(path).unwrap());
    paths.chain([root.join("README.md")]).map(read).collect()
}

/// Each command of a page, with the lines that it prints.
fn transcripts(page: &str) -> Vec<(String, Vec<&str>)> {
    let calls = |line: &str| line.starts_with("$ noetherian ") || line.contains("| noetherian ");
    let blocks = page.split("```console\n").skip(1).map(|rest| rest.split("```").next().unwrap());
    let mut transcripts: Vec<(String, Vec<&str>)> = Vec::new();
    for line in blocks.filter(|block| block.lines().any(calls)).flat_map(str::lines) {
        match (line.strip_prefix("$ "), transcripts.last_mut()) {
            (Some(command), _) => transcripts.push((command.into(), Vec::new())),
            (None, Some((command, _))) if command.ends_with('\\') => {
                *command += &format!("\n{line}")
            }
            (None, Some((_, printed))) => printed.push(line),
            (None, None) => panic!("output without a command: {line}"),
        }
    }
    transcripts
}

fn agrees(shown: &[&str], printed: &[&str]) -> bool {
    match (shown, printed) {
        (["...", rest @ ..], _) => (0..=printed.len()).any(|skip| agrees(rest, &printed[skip..])),
        ([a, shown @ ..], [b, printed @ ..]) => {
            a.trim_end() == b.trim_end() && agrees(shown, printed)
        }
        ([], ["# proved" | "# probable" | "% proved" | "% probable"]) => true,
        _ => shown.iter().chain(printed).all(|line| line.is_empty()),
    }
}

#[test]
fn the_manual_shows_what_is_printed() {
    let (mut count, mut wrong) = (0, String::new());
    for (path, page) in pages() {
        let folder = scratch(&path.file_name().unwrap().to_string_lossy());
        for (command, shown) in transcripts(&page) {
            let outcome = shell_in(&folder, &format!("exec 2>&1; {command}"));
            let should_fail = shown.iter().any(|line| line.starts_with("error"));
            let printed: Vec<_> = outcome.out.lines().collect();
            if !agrees(&shown, &printed) || (outcome.status != Some(0)) != should_fail {
                wrong += &format!("\n{}: $ {command}\n{}", path.display(), outcome.out);
            }
            count += 1;
        }
    }
    assert!(wrong.is_empty(), "these print something else:{wrong}");
    assert!(count >= 10, "only {count} examples were found");
}

#[test]
fn links_between_pages_lead_somewhere() {
    for (path, page) in pages() {
        let prose: String = page.split('`').step_by(2).collect();
        let targets = prose.split("](").skip(1).filter_map(|rest| rest.split([')', '#']).next());
        for target in targets.filter(|target| !target.contains("://")) {
            assert!(path.with_file_name("").join(target).exists(), "{}: {target}", path.display());
        }
    }
}

#[test]
fn every_command_has_help_with_examples_that_run() {
    let overview = output("noetherian --help");
    for command in commands::all() {
        let (name, examples) = (command.name(), command.examples());
        let help = output(&format!("noetherian {name} --help"));
        assert!(overview.contains(command.summary()), "{name}");
        assert!(!examples.is_empty(), "{name} has no example");
        let folder = scratch(&format!("help-{name}"));
        for example in examples {
            let outcome = shell_in(&folder, example);
            assert!(help.contains(example), "{example}");
            assert!(outcome.status == Some(0), "{example}: {}", outcome.err);
        }
    }
}

#[test]
fn the_manual_names_every_command_and_setting() {
    let manual: String = pages().into_iter().map(|(_, page)| page).collect();
    let mut missing = Vec::new();
    for command in commands::all() {
        let name = command.name();
        if ![format!("`{name}`"), format!("noetherian {name}")].iter().any(|s| manual.contains(s)) {
            missing.push(name.to_string());
        }
        let settings = command.settings().map(|setting| format!("--{}", setting.name()));
        missing.extend(settings.filter(|flag| !manual.contains(flag)));
    }
    assert!(missing.is_empty(), "not in the manual: {missing:?}");
}
