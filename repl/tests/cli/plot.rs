//! `plot`, read as a reader would: against the numbers on its axes.

use roxmltree::{Document, Node};

use fluid_repl as _;

use crate::support::{Sandbox, fluid};

type Spot = [f64; 2];

fn number(node: Node<'_, '_>, attribute: &str) -> f64 {
    node.attribute(attribute).unwrap().parse().unwrap()
}

/// The height of a text's middle, which is above its baseline.
fn middle(text: Node<'_, '_>) -> f64 {
    number(text, "y") - 0.36 * number(text, "font-size")
}

fn texts<'a>(svg: &'a Document<'_>) -> impl Iterator<Item = (Node<'a, 'a>, &'a str)> {
    let texts = svg.descendants().filter(|node| node.has_tag_name("text"));
    texts.map(|node| (node, node.text().unwrap().trim()))
}

/// Where two values lie on the sheet, going by the outer numbers on each axis.
fn locate(svg: &Document<'_>, values: [f64; 2], is_logarithmic: bool) -> Spot {
    [(0, "middle"), (1, "end")].map(|(axis, anchor)| {
        let scale = |value: f64| if axis == 1 && is_logarithmic { value.ln() } else { value };
        let place = |node| if axis == 0 { number(node, "x") } else { middle(node) };
        let ticks: Vec<_> = texts(svg)
            .filter(|(node, _)| node.attribute("text-anchor") == Some(anchor))
            .filter_map(|(node, text)| Some((scale(text.parse().ok()?), place(node))))
            .collect();
        let ((low, from), (high, to)) = (ticks[0], ticks[ticks.len() - 1]);
        from + (to - from) * (scale(values[axis]) - low) / (high - low)
    })
}

/// The corners of each stroke of a kind of line.
fn strokes(svg: &Document<'_>, class: &str) -> Vec<Vec<Spot>> {
    let paths = svg.descendants().filter(|node| node.attribute("class") == Some(class));
    let spot =
        |pair: &str| <[_; 2]>::from(pair.split_once(',').unwrap()).map(|n| n.parse().unwrap());
    let strokes = paths.flat_map(|path| path.attribute("d").unwrap().split('M').skip(1));
    strokes.map(|stroke| stroke.split(' ').map(spot).collect()).collect()
}

/// Whether a line of this kind passes within 0.15 mm of the spot.
fn passes(svg: &Document<'_>, class: &str, [x, y]: Spot) -> bool {
    strokes(svg, class).iter().flat_map(|stroke| stroke.array_windows()).any(
        |&[[ax, ay], [bx, by]]| {
            let (dx, dy) = (bx - ax, by - ay);
            let share = (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy)).clamp(0.0, 1.0);
            (ax + share * dx - x).hypot(ay + share * dy - y) < 1.5
        },
    )
}

#[test]
fn lines_cross_where_the_steam_tables_say() {
    // IAPWS-IF97 at 100 bar and 500 °C, and half vaporized at 1 bar.
    for (kind, hot, wet, crossing) in [
        ("hs", [6.5993, 3375.06], None, &["isobar", "isotherm"][..]),
        ("ts", [6.5993, 500.0], Some([4.3307, 99.606]), &["isobar"]),
        ("ph", [3375.06, 100.0], Some([1546.19, 1.0]), &["isotherm"]),
    ] {
        let run = fluid(&format!("plot steam {kind} --units metric"));
        let svg = Document::parse(run.text()).unwrap();
        let at = |values| locate(&svg, values, kind == "ph");
        assert!(crossing.iter().all(|class| passes(&svg, class, at(hot))), "{kind}");
        assert!(wet.is_none_or(|wet| passes(&svg, "quality", at(wet))), "{kind}");
        assert!(!passes(&svg, "saturation", at(hot)));
    }
}

#[test]
fn a_mollier_diagram_is_labeled_in_the_chosen_units() {
    let run = fluid("plot steam:sugawara hs --units technical");
    let svg = Document::parse(run.text()).unwrap();
    for label in ["Enthalpy h [kcal/kg]", "10 at", "300 °C", "x = 0.9", "1 m³/kg"] {
        assert!(texts(&svg).any(|(_, text)| text == label), "{label}");
    }
}

#[test]
fn the_velocity_scale_is_that_of_the_enthalpy_axis() {
    let run = fluid("plot steam hs");
    let svg = Document::parse(run.text()).unwrap();
    let top = strokes(&svg, "axis velocity")[0][0][1];
    let (thousand, _) = texts(&svg).filter(|(_, text)| *text == "1000").last().unwrap();
    // 1000 m/s takes 500 kJ/kg.
    let drop = locate(&svg, [7.0, 2500.0], false)[1] - locate(&svg, [7.0, 3000.0], false)[1];
    assert!((middle(thousand) - top - drop).abs() < 1.5);
}

/// The SVG of a script that ends with `plot`.
fn plotted(script: &str) -> String {
    let sandbox = Sandbox::new();
    let run = sandbox.pipe("", format!("{script} -o out.svg --units metric"));
    assert_eq!((run.status, &*run.stderr), (0, ""));
    sandbox.read("out.svg")
}

const CYCLE: &str = "a = steam p=0.1bar x=0
b = steam p=120bar T=47.5C
c = steam p=100bar T=500C
d = steam p=0.11bar x=0.88
";

#[test]
fn a_real_cycle_closes() {
    let text = plotted(&format!("{CYCLE}plot steam ts a b c d"));
    let svg = Document::parse(&text).unwrap();
    for name in ["a", "b", "c", "d"] {
        assert!(texts(&svg).any(|(_, text)| text == name), "{name}");
    }
    let at = |values| locate(&svg, values, false);
    // The pump and the turbine are dashed. The boiler and the condenser are solid.
    assert_eq!([strokes(&svg, "process machine").len(), strokes(&svg, "process").len()], [2, 2]);
    assert!(passes(&svg, "process machine", at([6.5993, 499.9])));
    assert!(passes(&svg, "process", at([0.7, 45.82])));
    // The water boils between 120 and 100 bar, which is from 324.7 to 311.0 °C.
    let [left, hot] = at([3.6, 324.7]);
    let [right, cold] = at([5.4, 311.0]);
    let spots = strokes(&svg, "process").remove(0);
    let height = |x: f64| {
        let &[[ax, ay], [bx, by]] = spots.array_windows().find(|[_, b]| b[0] > x).unwrap();
        ay + (by - ay) * (x - ax) / (bx - ax)
    };
    assert!(hot < height(left) && height(left) < height(right) && height(right) < cold);
}

#[test]
fn a_chain_stays_open_unless_its_first_name_is_repeated() {
    let lines = |names: &str| {
        let text = plotted(&format!("{CYCLE}plot steam ph {names}"));
        let svg = Document::parse(&text).unwrap();
        strokes(&svg, "process").len() + strokes(&svg, "process machine").len()
    };
    assert_eq!([lines("c"), lines("c d"), lines("b c d"), lines("b c d b")], [0, 1, 2, 3]);
}

#[test]
fn an_ideal_turbine_follows_its_isentrope_and_a_valve_is_dashed() {
    let states = "a = steam p=100bar T=500C\nb = steam p=1bar s=a.s\nc = steam p=0.5bar h=b.h";
    let text = plotted(&format!("{states}\nplot steam ts a b c"));
    let svg = Document::parse(&text).unwrap();
    assert!(passes(&svg, "process", locate(&svg, [6.5993, 300.0], false)));
    assert_eq!(strokes(&svg, "process machine").len(), 1);
}

#[test]
fn ranges_choose_a_part_with_finer_lines() {
    let run = fluid("plot steam hs s=5:9kJ/kgK h=2200:3800kJ/kg --units metric");
    let svg = Document::parse(run.text()).unwrap();
    let border = &strokes(&svg, "axis")[0];
    for (corner, values) in [(border[0], [5.0, 2200.0]), (border[2], [9.0, 3800.0])] {
        let [x, y] = locate(&svg, values, false);
        assert!((x - corner[0]).hypot(y - corner[1]) < 0.5);
    }
    // IAPWS-IF97 at 80 bar and 480 °C, and with 8 % of moisture at 0.1 bar.
    let (inlet, exhaust) = ([6.6611, 3349.53], [7.5489, 2392.52]);
    for (class, values) in
        [("isobar", inlet), ("isotherm", inlet), ("isobar", exhaust), ("quality", exhaust)]
    {
        assert!(passes(&svg, class, locate(&svg, values, false)), "{class} {values:?}");
    }
}

#[test]
fn a_range_gives_its_axis_its_unit_and_a_state_outside_is_reported() {
    let run = Sandbox::new().pipe("", format!("{CYCLE}plot steam ts T=600:2000F a c"));
    assert!(run.fails(0, "`a` lies outside the diagram").stdout.contains("Temperature T [°F]"));
}

#[test]
fn every_model_is_drawn_or_says_what_it_lacks() {
    for model in fluid_core::registry::models().unwrap() {
        for kind in ["hs", "ts", "ph"] {
            let run = fluid(&format!("plot {model} {kind}"));
            let needed = if kind == "ph" {
                fluid_core::Variable::Enthalpy
            } else {
                fluid_core::Variable::Entropy
            };
            if model.offers(needed) {
                let svg = Document::parse(run.text()).unwrap();
                assert!(
                    ["saturation", "isotherm"].iter().any(|class| !strokes(&svg, class).is_empty())
                );
                assert!(
                    !run.stdout.contains("NaN") && !run.stdout.contains("inf"),
                    "{model} {kind}"
                );
            } else {
                run.fails(1, "which this diagram needs");
            }
        }
    }
}

#[test]
fn mistakes_are_named() {
    fluid("plot steam pv").fails(2, "choose hs, ts or ph");
    for (range, words) in [
        ("p=1:2bar", "p is no axis of this diagram: give a range of s or h"),
        ("s=9:5kJ/kgK", "must rise"),
        ("s=5:9", "needs a unit"),
        ("s=5:9bar", "bar is not a unit for"),
        ("s=5:1:9kJ/kgK", "a start and a stop"),
        ("s=5:5.0000001kJ/kgK", "too narrow"),
        ("s=5:9kJ/kgK s=6:7kJ/kgK", "given twice"),
    ] {
        fluid(&format!("plot steam hs {range}")).fails(2, words);
    }
    fluid("plot steam ph p=0:10bar").fails(2, "must start above zero");
    fluid("plot steam hs h=1e5:2e5kJ/kg").fails(1, "no states in this part");
    fluid("plot steam ts a").fails(2, "unknown name `a`");
    fluid("plot steam ts -o cycle.png").fails(2, "written as SVG");
    fluid("plot steam ts -o absent/cycle.svg").fails(2, "cannot write");
    let script = "a = sodium p=1bar x=0\nplot steam ts a";
    Sandbox::new().pipe("", script).fails(2, "`a` is a state of sodium, not of steam");
}

#[test]
fn a_comma_starts_another_chain() {
    let states = "a = steam p=10bar T=200C\nb = steam p=10bar T=400C\nc = steam p=1bar T=200C\n\
                  d = steam p=1bar T=400C\nunits metric\n";
    // Whether there is a line at 300 °C on each isobar, and a dashed one from b to c.
    let lines = |chains: &str| {
        let run = Sandbox::new().pipe("", format!("{states}plot steam ts {chains}"));
        let svg = Document::parse(&run.text()[run.stdout.find('<').unwrap()..]).unwrap();
        let is_heated = |s| passes(&svg, "process", locate(&svg, [s, 300.0], false));
        [is_heated(7.1247), is_heated(8.2171), !strokes(&svg, "process machine").is_empty()]
    };
    assert_eq!(lines("a b c d"), [true; 3]);
    assert_eq!(["a b, c d", "a b,c d"].map(lines), [[true, true, false]; 2]);
    assert_eq!(lines("a b, b c, d"), [true, false, true]);
}
