//! The matrix adaptation evolution strategy (MA-ES).
//!
//! It draws points around a center, moves toward the better half, and learns the valley's shape as
//! it goes. It only compares points, so kinks, margins and refused points do not mislead it.

use std::f64::consts::PI;

use fastrand::Rng;

use crate::error::Result;
use crate::order::Sort;

/// How far a point misses its margins, and then its value. The lower the better.
pub(super) type Rank = (f64, f64);

/// The first steps, as a share of each bracket.
const FIRST_STEP: f64 = 0.03;
/// It has converged when the better half differ by this share of their value, so many times running.
const LEVEL: f64 = 1e-9;
const LEVEL_GENERATIONS: usize = 4;

/// Searches the unit cube from a `start`, and gives the rank at which it converged, if it did. Each
/// `round` draws other points, and more of them. Values that differ by less than `floor` are equal.
/// It gives up early unless some point `is_gain`.
pub(super) fn evolve(
    start: &[f64],
    round: usize,
    floor: f64,
    is_gain: &dyn Fn(Rank) -> bool,
    rank_of: &mut dyn FnMut(Vec<f64>) -> Result<Rank>,
) -> Result<Option<Rank>> {
    let (count, n) = (start.len(), start.len() as f64);
    let parents = 4 + (2.0 * n.ln()) as usize + 2 * round;
    let mut weights: Vec<_> =
        (1..=parents).map(|i| (parents as f64 + 0.5).ln() - (i as f64).ln()).collect();
    let total: f64 = weights.iter().sum();
    weights.iter_mut().for_each(|weight| *weight /= total);
    let mu = weights.iter().map(|weight| weight * weight).sum::<f64>().recip();
    let c_s = (mu + 2.0) / (mu + n + 5.0);
    let c_1 = 2.0 / ((n + 1.3).powi(2) + mu);
    let c_w = (2.0 * (mu + mu.recip() - 2.0) / ((n + 2.0).powi(2) + mu)).min(1.0 - c_1);

    // The cube is folded from all of space, so that an end of a bracket is a smooth valley.
    let fold = |y: f64| (1.0 - (PI * y).cos()) / 2.0;
    let mut center: Vec<_> = start.iter().map(|share| (1.0 - 2.0 * share).acos() / PI).collect();
    let identity = |row| (0..count).map(|column| f64::from(u8::from(row == column))).collect();
    let mut matrix: Vec<Vec<f64>> = (0..count).map(identity).collect();
    let (mut sigma, mut path, mut level) = (FIRST_STEP, vec![0.0; count], 0);
    let mut rng = Rng::with_seed(round as u64);
    let mut normal = || (-2.0 * (1.0 - rng.f64()).ln()).sqrt() * (2.0 * PI * rng.f64()).cos();

    let mut has_gained = false;
    for generation in 0..600 + 100 * count {
        if generation > 200 + 20 * count && !has_gained {
            break;
        }
        let mut offspring = Vec::new();
        for _ in 0..2 * parents {
            let z: Vec<_> = (0..count).map(|_| normal()).collect();
            let step = times(&matrix, &z);
            let rank = rank_of(
                center.iter().zip(&step).map(|(y, step)| fold(y + sigma * step)).collect(),
            )?;
            offspring.push((rank, z, step));
        }
        offspring.order_by(|(a, ..), (b, ..)| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)));
        let (best, last) = (offspring[0].0, offspring[parents - 1].0);
        has_gained |= is_gain(best);
        let is_level = match best.0 {
            0.0 => last.0 == 0.0 && last.1 - best.1 <= (LEVEL * best.1.abs()).max(floor),
            missed => last.0 - missed <= 1e-6 * missed,
        };
        level = if is_level { level + 1 } else { 0 };
        let longest =
            offspring.iter().flat_map(|(.., step)| step).fold(0.0, |most, d| d.abs().max(most));
        if level == LEVEL_GENERATIONS || sigma * longest < 1e-14 {
            return Ok(Some(best));
        } else if best.0 == f64::INFINITY {
            sigma /= 2.0;
            continue;
        }

        let chosen = || offspring.iter().zip(&weights);
        for i in 0..count {
            center[i] += sigma * chosen().map(|((.., step), weight)| weight * step[i]).sum::<f64>();
            let mean = chosen().map(|((_, z, _), weight)| weight * z[i]).sum::<f64>();
            path[i] = (1.0 - c_s) * path[i] + (mu * c_s * (2.0 - c_s)).sqrt() * mean;
        }
        let along_path = times(&matrix, &path);
        for (i, row) in matrix.iter_mut().enumerate() {
            for (j, cell) in row.iter_mut().enumerate() {
                let learned =
                    chosen().map(|((_, z, step), weight)| weight * step[i] * z[j]).sum::<f64>();
                *cell = (1.0 - (c_1 + c_w) / 2.0) * *cell
                    + (c_1 * along_path[i] * path[j] + c_w * learned) / 2.0;
            }
        }
        let length = path.iter().map(|part| part * part).sum::<f64>();
        // No step need be longer than the cube.
        sigma = (sigma * (c_s / 2.0 * (length / n - 1.0)).exp()).min(longest.recip());
    }
    Ok(None)
}

fn times(matrix: &[Vec<f64>], vector: &[f64]) -> Vec<f64> {
    matrix.iter().map(|row| row.iter().zip(vector).map(|(a, b)| a * b).sum()).collect()
}
