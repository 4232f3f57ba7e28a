//! Newton's method along an isoline, and the search within a search that tries it first.

use super::{End, Isoline, Nearest, Piece};
use crate::Variable::{Density, Pressure, Temperature};
use crate::equation::{Point, Range};
use crate::solver::path::{BESIDE, Span};
use crate::solver::tolerance::{JUMP, Target};
use crate::solver::{found::Found, single_phase, step::Step};
use crate::{Phase, Result, Side, State};

/// Newton's method takes at most so many steps, and ends with one that is this short.
const MAX_STEPS: usize = 10;
const LAST_STEP: f64 = 1e-9;
/// Near the critical point, a state just outside the dome may lie this share past the line.
const PAST_LINE: f64 = 1e-8;

impl Isoline<'_> {
    /// For a target that rises or falls all along the isoline: its state, or else the state at the
    /// end beyond which it lies, with that limit's note.
    ///
    /// `near` is the answer on a neighboring isoline.
    pub(in crate::solver) fn nearest(
        &mut self,
        target: Target,
        near: Option<&Nearest>,
    ) -> Result<Nearest> {
        self.is_inner = true;
        let rises = self.free == Temperature;
        let is_beyond = |edge: &Point, end| {
            let excess = target.residual_at(edge);
            excess.abs() > JUMP && ((excess < 0.0) == rises) == (end == End::High)
        };
        if let Some((edge, end)) = self.choose_side_of_solid(target)?
            && is_beyond(&edge, end)
        {
            let side = if end == End::High { Side::Vapor } else { Side::Liquid };
            return Ok((single_phase(self.model.surface, edge, side), Some(self.limit(end))));
        }
        // A line that has left the range is likely to be outside still.
        let mut outside = near.and_then(|(_, beyond)| beyond.map(|(end, _)| end));
        let mut start = near.map(|(state, _)| *state);
        for _ in 0..2 {
            if let Some(end) = outside {
                let edge = self.end(end)?;
                if is_beyond(&edge.point, end) {
                    return Ok((edge, Some(self.limit(end))));
                }
                start = Some(edge);
            }
            match self.leap(target, start.as_ref())? {
                Ok(state) => return Ok((state, None)),
                Err(end) if end.is_none() || end == outside => break,
                Err(end) => outside = end,
            }
        }
        let mut found = Found::new(self.model);
        let span = self.search(target, &mut found)?;
        if let Some(&state) = found.states.first() {
            return Ok((state, None));
        }
        let end = if (target.value > span.0.max) == rises { End::High } else { End::Low };
        Ok((self.end(end)?, Some(self.limit(end))))
    }

    fn limit(&self, end: End) -> (End, &'static str) {
        (end, [self.range.below, self.range.above][end as usize])
    }

    /// Goes by [`newton`](Self::newton) from `near`, or else from the saturated phase.
    pub(super) fn leap(
        &self,
        target: Target,
        near: Option<&State>,
    ) -> Result<Result<State, Option<End>>> {
        let quality = self.lever_rule(target, &mut { Span::EMPTY })?;
        let side = quality.map(|x| if x > 1.0 { Side::Vapor } else { Side::Liquid });
        let piece = self.pieces().into_iter().find(|piece| piece.side == side);
        let near = near.filter(|near| match side {
            _ if near.phase.quality().is_some() => false,
            Some(side) => near.phase == side.into() || near.phase == Phase::Supercritical,
            None => true,
        });
        let is_wet = quality.is_some_and(|x| (0.0..=1.0).contains(&x));
        Ok(match (piece, near.or_else(|| self.saturated(self.line()?, side))) {
            (Some(piece), Some(start)) if !is_wet => self.newton(start.point, target, piece),
            _ => Err(None),
        })
    }

    /// The state of a piece that has the target's value, if Newton's method soon gets there from
    /// `point`. If not, the end that it was making for, if any.
    ///
    /// What lies at a limit or a seam is left to the brackets, which have the rules for those.
    pub(super) fn newton(
        &self,
        mut point: Point,
        target: Target,
        piece: Piece,
    ) -> Result<State, Option<End>> {
        let inputs = [self.fixed, target.input()];
        let by_density = self.model.surface.by_density();
        let Range { min, max, .. } = piece.range;
        let (mut longest, mut heading) = (f64::INFINITY, None);
        for _ in 0..MAX_STEPS {
            let step = Step::new(&point, inputs);
            let free = step.after(1.0, self.free);
            let was_heading = heading;
            heading = match free {
                _ if free < self.range.min * (1.0 + BESIDE) => Some(End::Low),
                _ if free > self.range.max * (1.0 - BESIDE) => Some(End::High),
                _ => None,
            };
            let is_shorter = step.length() < longest;
            if !is_shorter || (heading.is_some() && heading == was_heading) {
                break;
            }
            let within = free.max(min).min(max);
            let (p, t) = self.place(within);
            let side = piece.side.unwrap_or_else(|| self.model.surface.side_off_line(p, t));
            if step.length() < LAST_STEP {
                let point = step.linear.pinned(Pressure, p).pinned(Temperature, t);
                let is_clear = heading.is_none()
                    && (free / within - 1.0).abs() < PAST_LINE
                    && by_density.is_none_or(|equation| equation.is_stable(&point, side))
                    && !self.model.info.seams().iter().any(|seam| seam.is_near(p, t));
                let point = point.pinned(target.variable, target.value);
                return is_clear
                    .then(|| single_phase(self.model.surface, point, side))
                    .ok_or(heading);
            }
            longest = 2.0 * step.length();
            point = match by_density {
                Some(equation) => equation.point_at_density(step.after(1.0, Density), t),
                None => self.model.point(p, t, side).map_err(|_| None)?,
            };
        }
        Err(heading)
    }
}
