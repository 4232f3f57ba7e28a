//! The trees, tokens and errors of lines, with no session and no model.

use super::tree::{Body, Expression, ExpressionKind, Goal, Query, Range, StatementKind};
use super::*;

const NAMES: [&str; 5] = ["a", "n", "m3", "solve", "pressure"];

fn parsed(line: &str) -> Parse<tree::Statement> {
    parse(line, &|word| NAMES.contains(&word))
}

/// A tree with all its brackets.
fn expression(tree: &Expression) -> String {
    match &tree.kind {
        ExpressionKind::Literal(number, None) => number.to_string(),
        ExpressionKind::Literal(number, Some(unit)) => format!("{number}[{unit}]"),
        ExpressionKind::Name(name) => name.clone(),
        ExpressionKind::Query(inner) => query(inner),
        ExpressionKind::Property(owner, key) => format!("{}.<{}>", expression(owner), key.text),
        ExpressionKind::Phase(owner, side) => format!("{}.{side:?}", expression(owner)),
        ExpressionKind::Negation(operand) => format!("(-{})", expression(operand)),
        ExpressionKind::Chain(first, links) => {
            links.iter().fold(expression(first), |left, link| {
                format!(
                    "({left} {} {})",
                    ['+', '-', '*', '/'][link.operator as usize],
                    expression(&link.operand)
                )
            })
        }
        ExpressionKind::Uncertain(value, bars) => {
            bars.iter().fold(expression(value), |left, bar| {
                format!("({left} ± {})", expression(&bar.size.expression))
            })
        }
        ExpressionKind::Power(parts) => {
            format!("({} ^ {})", expression(&parts[0]), expression(&parts[1]))
        }
        ExpressionKind::Call(function, values) => {
            format!(
                "{function:?}({})",
                values.iter().map(expression).collect::<Vec<_>>().join("; ")
            )
        }
    }
}

fn query(tree: &Query) -> String {
    let range = |range: &Range| match range {
        Range::One(only) => expression(&only.expression),
        Range::Steps(parts) => parts.each_ref().map(|part| expression(&part.expression)).join(":"),
        Range::Log(ends, count) => {
            ends.each_ref().map(|end| expression(&end.expression)).join(&format!(":{count}log:"))
        }
    };
    let inputs = tree.inputs.iter().map(|input| {
        format!(
            "{}={}",
            input.variable,
            input.ranges.iter().map(range).collect::<Vec<_>>().join(",")
        )
    });
    let fluid = tree.fluid.iter().map(|name| name.text.clone());
    let wanted = tree.wanted.iter().map(|wanted| wanted.key.text.clone());
    format!("{{{}}}", fluid.chain(inputs).chain(wanted).collect::<Vec<_>>().join(" "))
}

#[track_caller]
fn assert_trees(cases: &[(&str, &str)]) {
    for (line, expected) in cases {
        let statement = parsed(line).result.unwrap_or_else(|error| panic!("{line}: {error}"));
        let name = statement.assigned_name().map_or(String::new(), |n| format!("{} := ", n.text));
        let body = match &statement.kind {
            StatementKind::Show(_, Body::Query(inner)) => query(inner),
            StatementKind::Show(_, Body::Calculation(inner, _)) => expression(inner),
            StatementKind::Search(search) if let Goal::Root(equations) = &search.goal => {
                let names: Vec<_> = search.unknowns.iter().map(|u| &*u.name.text).collect();
                let sides = equations.iter().map(|e| e.each_ref().map(expression).join(" == "));
                format!("{} := {}", names.join(", "), sides.collect::<Vec<_>>().join(", "))
            }
            other => panic!("{line}: {other:?}"),
        };
        assert_eq!(name + &body, *expected, "{line}");
    }
}

#[test]
fn operators_bind_as_in_mathematics() {
    assert_trees(&[
        ("1 - 2 - 3 * 4 / 5", "((1 - 2) - ((3 * 4) / 5))"),
        ("-2^2", "(-(2 ^ 2))"),
        ("2^3^-n", "(2 ^ (3 ^ (-n)))"),
        ("pi*(0.1m)^2/4", "((pi * (0.1[m] ^ 2)) / 4)"),
        ("a.T + -10C", "(a.<T> + -10[°C])"),
        ("max(a.T, 1K, n)", "Max(a.<T>; 1[K]; n)"),
        ("1 + 2*n +/- 3*4 ± 5", "(((1 + (2 * n)) ± (3 * 4)) ± 5)"),
    ]);
}

#[test]
fn a_slash_belongs_to_a_unit_or_a_key_only_where_it_makes_one() {
    assert_trees(&[
        ("2m^2", "2[m²]"),
        ("1kg/m3", "1[kg/m³]"),
        ("1kg / m3", "(1[kg] / m3)"),
        ("100kW/n", "(100[kW] / n)"),
        ("1m/pi", "(1[m] / pi)"),
        ("a.dv/dp_h/2", "(a.<dv/dp_h> / 2)"),
        ("a.density/a.density", "(a.<density> / a.<density>)"),
        ("a.liquid.h/a.L/T", "(a.<liquid.h> / a.<L/T>)"),
    ]);
}

#[test]
fn a_unit_names_its_input() {
    assert_trees(&[
        ("steam 10 bar 200 C h", "{steam p=10[bar] T=200[°C] h}"),
        ("steam 10 bar, 200 C", "{steam p=10[bar] T=200[°C]}"),
        ("steam -5C -0.5barg", "{steam T=-5[°C] p=-0.5[barg]}"),
        ("steam 1bar,2:1:5bar 50%", "{steam p=1[bar],2:1:5[bar] x=50[%]}"),
        ("10bar T=200C", "{p=10[bar] T=200[°C]}"),
        ("sodium+table x=0.5 1bar h s", "{sodium+table x=0.5 p=1[bar] h s}"),
    ]);
}

#[test]
fn a_new_word_can_still_be_a_name() {
    assert_trees(&[
        ("pressure = 10bar", "pressure := 10[bar]"),
        ("pressure=10bar temperature=200C", "{p=10[bar] T=200[°C]}"),
        ("pressure = (sat T=1C).p", "pressure := {T=1[°C]}.<p>"),
        ("density = p=pressure T=20C", "density := {p=pressure T=20[°C]}"),
        ("solve - 1", "(solve - 1)"),
        ("solve 1kW/c = 2 for c from 0 to 1", "c := (1[kW] / c) == 2"),
        ("solve 1kW/c = 2, 1kW/j = c for c, j", "c, j := (1[kW] / c) == 2, (1[kW] / j) == c"),
    ]);
}

#[test]
fn tokens_say_how_each_part_was_read() {
    use TokenKind::*;
    let line = "b = steam sat p=sqrt(n)*2 bar h in kJ/kg # why";
    let tokens: Vec<_> = parsed(line).tokens.into_iter().map(|t| (t.kind, &line[t.span])).collect();
    let expected = [
        (NewName, "b"),
        (Fluid, "steam"),
        (Keyword, "sat"),
        (Property, "p"),
        (Function, "sqrt"),
        (Name, "n"),
        (Number, "2 bar"),
        (Property, "h"),
        (Keyword, "in"),
        (Number, "kJ/kg"),
        (Comment, "# why"),
    ];
    assert_eq!(tokens, expected);
}

#[test]
fn what_has_two_readings_is_an_error_at_its_place() {
    for (line, fault, advice) in [
        ("steam 1bar 2800 kJ/kg", "2800 kJ/kg", "h=2800 kJ/kg or u=2800 kJ/kg"),
        ("steam 1bar 0.5", "0.5", "x=0.5"),
        ("max(1,5, 3)", "1,5", "1.5 for a decimal or 1, 5 for a list"),
        ("3m2^2", "3m2^", "write (3m2)^"),
        ("steam p=1bar T=sat+5K", "sat", "superheat=5K"),
        ("sqrt(1, 2)", "sqrt(1, 2)", "takes one value"),
        ("(steam p=1bar x=1 h)", "h", "name a property after it"),
        ("solve n = 2 for T from 1 to 2", "T", "cannot be assigned to"),
    ] {
        let error = parsed(line).result.unwrap_err();
        assert!(error.to_string().contains(advice), "{line}: {error}");
        assert_eq!(&line[error.span], fault);
    }
}
