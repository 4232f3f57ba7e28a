//! The root of several equations, or of one without a bracket: Newton's method, with slopes from
//! finite differences, and steps that are halved until they gain.

use super::{Bracket, Function, scattered};
use crate::error::Result;

const MOST_STEPS: usize = 100;
const MOST_HALVINGS: usize = 30;
/// If the first start fails, so many others are tried.
const OTHER_STARTS: usize = 12;
/// The step of a finite difference, as a share of the unknown.
const NUDGE: f64 = 1e-6;
/// A step below this share of each unknown is the last.
const CLOSE: f64 = 1e-10;
/// The least pivot, once the greatest slope in each row and column is 1. The slopes are no surer.
const SINGULAR: f64 = 1e-7;

pub(in crate::worksheet) enum Roots {
    At(Vec<f64>),
    /// The equations do not fix the unknowns here.
    Singular(Vec<f64>),
    /// No step from here gains. With it come the gaps that are left.
    Stalled(Vec<f64>, Vec<f64>),
    /// No start has a value.
    Nowhere,
}

#[derive(Clone)]
struct Sample {
    point: Vec<f64>,
    /// Of each equation: the left side less the right, and the greater side.
    gaps: Vec<f64>,
    sizes: Vec<f64>,
}

struct Newton<'a> {
    function: Function<'a>,
    brackets: Vec<Bracket>,
    /// The size that each unknown is expected to have.
    typical: Vec<f64>,
}

/// Each unknown has a start, and may have a bracket. `function` gives the two sides of each equation.
pub(in crate::worksheet) fn roots(
    unknowns: &[(f64, Option<Bracket>)],
    function: Function<'_>,
) -> Result<Roots> {
    let open = Bracket { low: f64::MIN, high: f64::MAX };
    let brackets: Vec<_> = unknowns.iter().map(|(_, bracket)| bracket.unwrap_or(open)).collect();
    let start: Vec<_> =
        unknowns.iter().zip(&brackets).map(|((x, _), b)| x.clamp(b.low, b.high)).collect();
    let typical = |(&x, (_, bracket)): (&f64, &(f64, Option<Bracket>))| match x {
        0.0 => bracket.map_or(1.0, |bracket| bracket.high - bracket.low),
        _ => x.abs(),
    };
    let typical = start.iter().zip(unknowns).map(typical).collect();
    let mut newton = Newton { function, brackets, typical };
    let mut first = newton.run(start.clone())?;
    for n in 1..=OTHER_STARTS {
        if matches!(first, Roots::At(_)) {
            break;
        }
        let other = |(index, share): (usize, f64)| match unknowns[index].1 {
            Some(bracket) => bracket.at(share),
            None => start[index] + (share - 0.5) * newton.typical[index],
        };
        let other = scattered(n, start.len()).into_iter().enumerate().map(other).collect();
        let outcome = newton.run(other)?;
        if matches!(outcome, Roots::At(_)) || matches!(first, Roots::Nowhere) {
            first = outcome;
        }
    }
    Ok(first)
}

impl Newton<'_> {
    fn sample(&mut self, mut point: Vec<f64>) -> Result<Option<Sample>> {
        point.iter_mut().zip(&self.brackets).for_each(|(x, b)| *x = x.clamp(b.low, b.high));
        if !point.iter().all(|x| x.abs() < 1e150) {
            return Ok(None);
        }
        Ok((self.function)(&point)?.map(|sides| Sample {
            gaps: sides.chunks(2).map(|pair| pair[0] - pair[1]).collect(),
            sizes: sides.chunks(2).map(|pair| pair[0].abs().max(pair[1].abs())).collect(),
            point,
        }))
    }

    fn scale(&self, at: &Sample, index: usize) -> f64 {
        at.point[index].abs().max(1e-6 * self.typical[index])
    }

    fn run(&mut self, start: Vec<f64>) -> Result<Roots> {
        let Some(mut here) = self.sample(start)? else { return Ok(Roots::Nowhere) };
        let count = here.point.len();
        'steps: for _ in 0..MOST_STEPS {
            let columns = (0..count).map(|index| self.slopes(&here, index));
            let columns = columns.collect::<Result<Vec<_>>>()?;
            let Some(step) = solve(&columns, &here.gaps) else {
                return Ok(Roots::Singular(here.point));
            };
            // Each gap counts by how far the unknowns must move to close it.
            let reach = |row: usize, size: &dyn Fn(usize) -> f64| -> f64 {
                (0..count).map(|index| columns[index][row].abs() * size(index)).sum()
            };
            let size = |index: usize| here.point[index].abs().max(self.typical[index]);
            let reaches: Vec<_> = (0..count).map(|row| reach(row, &size)).collect();
            let misfit = |at: &Sample| {
                at.gaps.iter().zip(&reaches).map(|(gap, r)| (gap / r).powi(2)).sum::<f64>()
            };
            let is_met = |at: &Sample| {
                (0..count).all(|row| {
                    at.gaps[row].abs() <= (1e-10 * at.sizes[row]).max(1e-13 * reaches[row])
                })
            };
            for halvings in 0..MOST_HALVINGS {
                let share = 0.5_f64.powi(halvings as i32);
                let point =
                    here.point.iter().zip(&step).map(|(x, step)| x - share * step).collect();
                match self.sample(point)? {
                    Some(next) if misfit(&next) < misfit(&here) => {
                        let is_close = |rest: Vec<f64>| {
                            (0..count)
                                .all(|index| rest[index].abs() <= CLOSE * self.scale(&next, index))
                        };
                        if is_met(&next) && solve(&columns, &next.gaps).is_some_and(is_close) {
                            return Ok(Roots::At(next.point));
                        }
                        here = next;
                        continue 'steps;
                    }
                    // Rounding is all that is left.
                    _ if is_met(&here) => return Ok(Roots::At(here.point)),
                    _ => {}
                }
            }
            break;
        }
        Ok(Roots::Stalled(here.point, here.gaps))
    }

    /// The slope of each gap by one unknown. It is 0 where no neighbor has a value.
    fn slopes(&mut self, here: &Sample, index: usize) -> Result<Vec<f64>> {
        let mut slopes = vec![0.0; here.gaps.len()];
        // A nudge whose effect is lost in rounding is made larger.
        for nudge in
            [1.0, 1e3, 1e6, 1e9, 1e12].map(|factor| factor * NUDGE * self.scale(here, index))
        {
            let mut neighbor = None;
            for sign in [1.0, -1.0] {
                let mut point = here.point.clone();
                point[index] += sign * nudge;
                neighbor =
                    self.sample(point)?.filter(|next| next.point[index] != here.point[index]);
                if neighbor.is_some() {
                    break;
                }
            }
            let Some(next) = neighbor else { break };
            let changes: Vec<_> =
                next.gaps.iter().zip(&here.gaps).map(|(new, old)| new - old).collect();
            slopes = changes
                .iter()
                .map(|change| change / (next.point[index] - here.point[index]))
                .collect();
            if changes.iter().zip(&here.sizes).any(|(change, size)| change.abs() > 1e-8 * size) {
                break;
            }
        }
        Ok(slopes)
    }
}

/// The x for which the sum of `columns[j] · x[j]` is `right`, by Gaussian elimination.
fn solve(columns: &[Vec<f64>], right: &[f64]) -> Option<Vec<f64>> {
    let count = right.len();
    let greatest = |values: &mut dyn Iterator<Item = f64>| {
        Some(values.fold(0.0, |most: f64, value| most.max(value.abs())))
            .filter(|most| most.is_normal())
    };
    let mut rows = Vec::new();
    for row in 0..count {
        let size = greatest(&mut columns.iter().map(|column| column[row]))?;
        let cells = columns.iter().map(|column| column[row]).chain([right[row]]);
        rows.push(cells.map(|cell| cell / size).collect::<Vec<_>>());
    }
    let mut sizes = Vec::new();
    for column in 0..count {
        let size = greatest(&mut rows.iter().map(|row| row[column]))?;
        rows.iter_mut().for_each(|row| row[column] /= size);
        sizes.push(size);
    }
    for column in 0..count {
        let best = (column..count)
            .max_by(|&a, &b| rows[a][column].abs().total_cmp(&rows[b][column].abs()))?;
        rows.swap(column, best);
        let pivot = Some(rows[column].clone()).filter(|pivot| pivot[column].abs() > SINGULAR)?;
        for (_, row) in rows.iter_mut().enumerate().filter(|&(index, _)| index != column) {
            let factor = row[column] / pivot[column];
            row.iter_mut().zip(&pivot).for_each(|(cell, above)| *cell -= factor * above);
        }
    }
    Some((0..count).map(|index| rows[index][count] / rows[index][index] / sizes[index]).collect())
}
