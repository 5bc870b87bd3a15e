//! Files, pipes, statuses and time limits.

use crate::{output, scratch, shell, shell_in};

/// The cyclic 10-roots problem, which no test machine finishes.
fn endless() -> String {
    let product = |from: usize, length| {
        (from..from + length).map(|i| format!("x{}", i % 10)).collect::<Vec<_>>().join("*")
    };
    let sum = |length| (0..10).map(|from| product(from, length)).collect::<Vec<_>>().join("+");
    (1..10).map(sum).chain([product(0, 10) + "-1"]).collect::<Vec<_>>().join(",")
}

#[test]
fn input_comes_from_a_file_a_pipe_or_an_argument() {
    let folder = scratch("input");
    let text = "\u{feff}x²\r\nx·y\r\n".encode_utf16().flat_map(u16::to_le_bytes);
    std::fs::write(folder.join("my ideal.txt"), text.collect::<Vec<_>>()).unwrap();
    std::fs::write(folder.join("prime"), "x, y").unwrap();
    let expected = output("noetherian operators -e '-x^2, x*y' --prime 'x, y'");
    for line in [
        "noetherian operators 'my ideal.txt' --prime @prime",
        "noetherian operators - --prime x,y < 'my ideal.txt'",
    ] {
        assert_eq!(shell_in(&folder, line).out, expected, "{line}");
    }
}

#[test]
fn failures_have_a_status_and_a_message() {
    for (arguments, status, message) in [
        ("primes -e 'x +'", 1, "line 1, column 4"),
        ("primes no-such-file", 1, "could not open \"no-such-file\""),
        ("primes 'x^2, y'", 1, "text follows -e"),
        ("primes .", 1, "could not read"),
        ("primes -e x --characteristic 6", 1, "the characteristic is 6"),
        ("primes -e x --characteristic -1", 1, "takes a whole number"),
        ("primes -e x --variables y", 1, "\"x\" is not one of the variables y"),
        ("operators -e x --independent y", 1, "independent: \"y\" is not one of the variables"),
        ("operators -e x --prime 'x +'", 1, "prime: column 4"),
        ("operators -e 'x^2' --prime 'x^2'", 1, "not prime"),
        ("operators -e 'x^2' --prime 'x - 1'", 1, "associated"),
        ("primes -e x > /dev/full", 1, "could not write"),
        ("primes", 2, "<FILE|-e <TEXT>>"),
        ("primes -e x --timeout 0", 2, "positive"),
        ("primes -e x --memory 100", 2, "the unit K, M, G or T"),
        ("prime -e x", 2, "primes"),
        ("primes -e '(x+y+1)^1000000'", 4, "terms="),
        ("primes /dev/zero --limits bytes=1000", 4, "bytes=1000"),
    ] {
        let outcome = shell(&format!("noetherian {arguments}"));
        assert_eq!((outcome.status, &*outcome.out), (Some(status), ""), "{arguments}: {outcome:?}");
        assert!(outcome.err.contains(message), "{arguments}: {outcome:?}");
    }
}

#[test]
fn the_time_limit_ends_any_wait() {
    let computing = format!("timeout 60 noetherian groebner -e '{}' --timeout 0.2", endless());
    // Opening a pipe without a writer blocks where the library has no check, as FLINT does.
    let blocked = "mkfifo pipe; timeout 60 noetherian primes pipe --timeout 0.2";
    for line in [&computing, blocked] {
        let outcome = shell_in(&scratch("timeout"), line);
        assert_eq!(
            (outcome.status, &*outcome.err),
            (Some(5), "error: the time limit was reached\n")
        );
    }
}

#[test]
fn the_memory_limit_ends_a_large_computation() {
    let line = format!("noetherian groebner -e '{}' --memory 8M --timeout 120", endless());
    let outcome = shell(&line);
    assert!(outcome.status == Some(4) && outcome.err.contains("memory"), "{outcome:?}");
}

#[test]
fn progress_shows_on_a_terminal_unless_quiet() {
    let line = format!("noetherian groebner -e '{}' --timeout 2", endless());
    let on_terminal =
        |flag| shell(&format!("TERM=xterm script -qc \"{line} {flag}\" /dev/null")).out;
    assert!(on_terminal("").contains(" s, step "));
    assert_eq!(on_terminal("--quiet").trim(), "error: the time limit was reached");
}

#[test]
fn a_closed_pipe_is_no_failure() {
    let outcome = shell("noetherian groebner -e '(x + y + z + w)^30' | head -c 4");
    assert_eq!((outcome.status, &*outcome.out, &*outcome.err), (Some(0), "R = ", ""));
}

#[test]
fn completions_know_the_commands() {
    let reply = output(
        "source <(noetherian completions bash); COMP_WORDS=(noetherian primes --min); COMP_CWORD=2
         _noetherian noetherian --min primes; echo ${COMPREPLY[@]}",
    );
    assert_eq!(reply, "--minimal\n");
}
