use noetherian::pde::{self, FreeKind, PolynomialOptions, SolveOptions, System};
use noetherian::text::{Limits, read_polynomial, read_problem};
use noetherian::{Control, Error};
use std::time::Duration;

fn texts(expressions: &[pde::Expression]) -> Vec<String> {
    expressions.iter().map(ToString::to_string).collect()
}

#[test]
fn a_submodule_is_a_system() {
    let control = Control::new();
    let module = read_problem("x^3 - 2*y^3", &Limits::default()).unwrap();
    let general =
        pde::solve(&System::new(&module, &control).unwrap(), &SolveOptions::new(), &control)
            .unwrap();
    assert_eq!(general.affine_spaces(), [Some(3)]);
    let [free] = general.solution().free() else { panic!("one name") };
    assert_eq!((free.kind(), free.dimension(), free.count()), (FreeKind::Function, 1, 3));
}

#[test]
fn textbook_answers() {
    for (text, expected) in [
        ("y'' + 4*y = 0", &["C1*cos(2*x) + C2*sin(2*x)"][..]),
        ("y'' + 10007^2*y = 0", &["C1*cos(10007*x) + C2*sin(10007*x)"]),
        ("y'' = 12*y", &["C1*exp(-2*sqrt(3)*x) + C2*exp(2*sqrt(3)*x)"]),
        ("y'' - 2y' + y = e^x", &["C1*exp(x) + C2*x*exp(x) + x^2*exp(x)/2"]),
        ("x' = y; y' = -x", &["C1*cos(t) + C2*sin(t)", "-C1*sin(t) + C2*cos(t)"]),
        ("u_x = v_y; u_y = -v_x", &["F1(x - i*y) + F2(x + i*y)", "i*F1(x - i*y) - i*F2(x + i*y)"]),
        ("u_x = u; u_x = 0", &["0"]),
    ] {
        let general =
            pde::solve(&text.parse().unwrap(), &SolveOptions::new(), &Control::new()).unwrap();
        assert_eq!(texts(general.solution().expressions()), expected, "{text}");
    }
}

#[test]
fn a_frequency_is_checked() {
    let (system, control): (System, _) =
        ("y'' - 2*a*y' + a^2*y = 0".parse().unwrap(), Control::new());
    let at = |entries: &[&str]| {
        let read = |text: &&str| {
            read_polynomial(text, system.module().ring(), &Limits::default()).unwrap()
        };
        let options = PolynomialOptions::new().with_frequency(entries.iter().map(read).collect());
        pde::polynomial_solutions(&system, &options, &control)
    };
    assert_eq!(texts(&at(&["a"]).unwrap().basis().concat()), ["exp(a*x)", "x*exp(a*x)"]);
    assert!(matches!(at(&["x"]), Err(Error::Input(_))));
    assert!(matches!(at(&["a", "a"]), Err(Error::Input(_))));
}

#[test]
fn answers_depend_on_no_seed_and_can_be_certified() {
    let answers = |control: Control| {
        let system: System = "u_xx + a*u_yy = v_x; v_xy = 0; v_xxx = a*v_y".parse().unwrap();
        let options = SolveOptions::new();
        let answers = (
            pde::solve(&system, &options, &control).unwrap(),
            pde::socle_solutions(&system, &options, &control).unwrap(),
            pde::polynomial_solutions(&system, &PolynomialOptions::new().with_degree(3), &control)
                .unwrap(),
            pde::structure(&system, &control).unwrap(),
            pde::compatibility(&system, &control).unwrap(),
        );
        (answers, control.is_proved())
    };
    let certified = answers(Control::new().with_certification(true));
    assert!(certified.1);
    assert_eq!(certified.0, answers(Control::new().with_seed(7).with_threads(1)).0);
}

#[test]
fn long_work_stops_at_the_deadline() {
    let system: System = "u_xx + u_yy + u_zz = u_t".parse().unwrap();
    let control = Control::new().with_timeout(Duration::ZERO);
    let found =
        pde::polynomial_solutions(&system, &PolynomialOptions::new().with_degree(50), &control);
    assert_eq!(found.unwrap_err(), Error::Timeout);
}
