//! Asking Singular whether submodules are equal.

use noetherian::{Polynomial, Ring, Submodule};
use std::io::Write;
use std::process::{Command, Stdio};

fn polynomial(f: &Polynomial) -> String {
    let term = |(exponents, c): (&[u32], num_rational::BigRational)| {
        let powers: String =
            exponents.iter().enumerate().map(|(i, e)| format!("*v{i}^{e}")).collect();
        format!("+number({})/number({}){powers}", c.numer(), c.denom())
    };
    format!("0{}", f.terms().map(term).collect::<String>())
}

/// A submodule as an expression of Singular.
pub fn module(submodule: &Submodule) -> String {
    let vector = |entries: &Vec<_>| {
        format!(",\n[{}]", entries.iter().map(polynomial).collect::<Vec<_>>().join(","))
    };
    format!("module([0]{})", submodule.generators().iter().map(vector).collect::<String>())
}

/// Claims that are checked together, in one run of Singular.
#[derive(Default)]
pub struct Claims {
    script: String,
    labels: Vec<String>,
}

impl Claims {
    /// That two expressions give the same submodule.
    pub fn equal(&mut self, label: impl ToString, ring: &Ring, a: &str, b: &str) {
        let (n, all) = (ring.variables().len(), ring.names().len());
        let parameters: String = (n..all).map(|i| format!(",v{i}")).collect();
        let variables = (0..n).map(|i| format!("v{i}")).collect::<Vec<_>>().join(",");
        self.script +=
            &format!("ring r = ({}{parameters}),({variables}),dp;\n", ring.characteristic());
        for relation in ring.relations() {
            self.script += &format!("minpoly = number({});\n", polynomial(&relation));
        }
        self.script += &format!("module a = std({a}); module b = std({b});\n");
        self.script += "size(reduce(a, b)) + size(reduce(b, a)); kill r;\n";
        self.labels.push(label.to_string());
    }

    /// The labels of the claims that are false.
    pub fn failures(self) -> Vec<String> {
        let mut singular = Command::new("Singular");
        singular.args(["-q", "--no-rc"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = singular.spawn().expect("Singular is installed");
        child.stdin.take().unwrap().write_all((self.script + "quit;").as_bytes()).unwrap();
        let output = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        let counts: Vec<usize> = output.lines().map(|line| line.parse().expect(&output)).collect();
        assert_eq!(counts.len(), self.labels.len(), "{output}");
        self.labels
            .into_iter()
            .zip(counts)
            .filter(|(_, count)| *count > 0)
            .map(|(label, _)| label)
            .collect()
    }

    pub fn confirm(self) {
        assert_eq!(self.failures(), Vec::<String>::new());
    }
}

#[test]
fn a_false_claim_is_caught() {
    let (a, b, mut claims) = (crate::problem("x^2, y"), crate::problem("x, y"), Claims::default());
    claims.equal("different", a.ring(), &module(&a), &module(&b));
    assert_eq!(claims.failures(), ["different"]);
}
