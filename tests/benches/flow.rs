//! A solver of one-dimensional flow, which draws the states that users' solvers do.
//!
//! It solves Euler's equations at phase equilibrium, with Rusanov's flux, and asks for p and w from
//! (ρ,u) in one batch each step. Only those batches are timed.

#[expect(dead_code, reason = "the other benchmarks use the rest")]
mod support;

use fluid_core::Property::SpeedOfSound;
use fluid_core::Variable::{Density, InternalEnergy, Pressure, Quality, Temperature};
use fluid_core::{Batch, Fluid, PhaseKind, State, Status};
use fluid_tests::{assert_close, model, solve};

const CELLS: usize = 256;
const STEPS: usize = 256;
const COURANT: f64 = 0.7;

/// Mass, momentum and energy, by volume.
type Cell = [f64; 3];

fn cell(state: &State, speed: f64) -> Cell {
    let energy = state.internal_energy().value + speed * speed / 2.0;
    [1.0, speed, energy].map(|each| each * state.density().value)
}

fn main() {
    println!("| model | flow | wet | a cell, ns | over the water hammer |\n|---|---|--:|--:|--:|");
    // The temperatures of a cold pipe and of a hot one, and the hot one's pressure.
    let models = [
        ("steam:if97", 293.0, 560.0, 15e6),
        ("steam:iapws95", 293.0, 560.0, 15e6),
        ("sodium", 700.0, 1300.0, 2e6),
    ];
    for (name, cold, hot, high) in models {
        let state = |p, second| solve(&*model(name), (Pressure, p), second).unwrap();
        let (cold, hot) = (state(2e5, (Temperature, cold)), state(high, (Temperature, hot)));
        let flows = [
            ("water hammer", [cell(&cold, 2.0), cell(&cold, -2.0)]),
            ("cavitation", [cell(&cold, -2.0), cell(&cold, 2.0)]),
            ("blowdown", [cell(&hot, 0.0), cell(&state(1e5, (Quality, 0.5)), 0.0)]),
        ];
        for name in [name.to_owned(), format!("{name}+table")] {
            if !support::is_wanted(&name) {
                continue;
            }
            let mut pipes = flows.map(|(_, halves)| Pipe::run(&*model(&name), halves));
            // Joukowsky: the pressure rises by ρ w times the speed that is lost.
            let rise = 2.0 * cold.density().value * cold.get(SpeedOfSound).unwrap();
            assert_close(pipes[0].p[CELLS * STEPS - CELLS / 2] - 2e5, rise, 0.01);

            let fluid = &*model(&name);
            let [a, b, c] = &mut pipes;
            let [a, b, c] = &mut [a, b, c].map(|pipe| {
                move |at: std::ops::Range<usize>| {
                    at.step_by(CELLS).for_each(|start| pipe.ask(fluid, start))
                }
            });
            let times = support::time(CELLS * STEPS, [a, b, c]);
            for (((flow, _), pipe), ns) in flows.iter().zip(&pipes).zip(times) {
                let wet =
                    pipe.status.iter().filter(|status| status.phase() == Ok(PhaseKind::TwoPhase));
                let wet = 100 * wet.count() / (CELLS * STEPS);
                println!("| {name} | {flow} | {wet} % | {ns:.0} | {:.1} |", ns / times[0]);
            }
        }
    }
}

/// The inputs and the outputs of each cell, step after step.
struct Pipe {
    rho: Vec<f64>,
    u: Vec<f64>,
    p: Vec<f64>,
    w: Vec<f64>,
    status: Vec<Status>,
}

impl Pipe {
    /// The flow from these two halves of a pipe with open ends.
    fn run(fluid: &dyn Fluid, halves: [Cell; 2]) -> Self {
        let [rho, u, p, w] = [(); 4].map(|()| vec![0.0; CELLS * STEPS]);
        let mut pipe = Self { rho, u, p, w, status: vec![Status::default(); CELLS * STEPS] };
        let mut cells: Vec<_> = (0..CELLS).map(|i| halves[2 * i / CELLS]).collect();
        for start in (0..STEPS).map(|step| step * CELLS) {
            let speed = |[mass, momentum, _]: Cell| momentum / mass;
            for (i, &cell) in (start..).zip(&cells) {
                (pipe.rho[i], pipe.u[i]) = (cell[0], cell[2] / cell[0] - speed(cell).powi(2) / 2.0);
            }
            pipe.ask(fluid, start);
            let (p, w) = (&pipe.p[start..], &pipe.w[start..]);
            let signal = |i: usize| speed(cells[i]).abs() + w[i];
            let flux = |i: usize, k: usize| {
                speed(cells[i]) * cells[i][k] + p[i] * [0.0, 1.0, speed(cells[i])][k]
            };
            // A cavity's slow sound must not hide the liquid's, which returns when it closes.
            let fastest = (0..CELLS).map(signal).fold(pipe.w[0], f64::max);
            let face = |a: usize, b: usize, k: usize| {
                (flux(a, k) + flux(b, k) - fastest * (cells[b][k] - cells[a][k])) / 2.0
            };
            let next = |i: usize| {
                let net = |k| face(i, (i + 1).min(CELLS - 1), k) - face(i.saturating_sub(1), i, k);
                [0, 1, 2].map(|k| cells[i][k] - COURANT / fastest * net(k))
            };
            cells = (0..CELLS).map(next).collect();
        }
        pipe
    }

    /// Finds p and w for the step whose first cell is at `start`.
    fn ask(&mut self, fluid: &dyn Fluid, start: usize) {
        let at = || start..start + CELLS;
        let batch = Batch::new(
            (Density, &self.rho[at()]),
            (InternalEnergy, &self.u[at()]),
            &mut self.status[at()],
        );
        let batch = batch.want(Pressure, &mut self.p[at()]).want(SpeedOfSound, &mut self.w[at()]);
        assert_eq!(fluid.batch(batch).unwrap(), 0, "{}: a cell has no state", fluid.info());
    }
}
