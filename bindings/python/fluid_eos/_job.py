"""One call of a property method, and its answer for numbers and NumPy arrays."""

from __future__ import annotations

from dataclasses import dataclass
from math import nan
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._errors import FluidError, reasons_for_care, warn

# Inputs are broadcast and converted this many points at a time, which keeps memory flat.
_CHUNK = 32_768


@dataclass(frozen=True)
class Job:
    """All of a call but its two values. It pickles, so that Dask can send it to workers."""

    model: _core.Model
    wanted: tuple[str, ...]
    """With none, the phase is wanted, as its place in `_core.phases()`."""
    inputs: tuple[str, str]
    phase: str | None
    root: int | None
    allows_nan: bool

    @property
    def names(self) -> tuple[str, ...]:
        """The name of each result."""
        return self.wanted or ("phase",)

    def on_arrays(self, a: Any, b: Any, origin: tuple[int, ...] = ()) -> list[NDArray[Any]]:
        """An array for each result. `origin` is where these points lie in a larger array."""
        question = self._question()
        shape = np.broadcast_shapes(np.shape(a), np.shape(b))
        results = [np.empty(shape) for _ in self.names]
        is_masked = np.ma.isMaskedArray(a) or np.ma.isMaskedArray(b)
        mask = np.ma.getmaskarray(a) | np.ma.getmaskarray(b) if is_masked else np.False_
        chunks = np.nditer(
            [np.asarray(a), np.asarray(b), mask],
            flags=["external_loop", "buffered", "zerosize_ok"],
            op_dtypes=[float, float, bool],
            casting="same_kind",
            order="C",
            buffersize=_CHUNK,
        )

        def locate(flat: int) -> tuple[int, ...]:
            index = np.add(np.unravel_index(flat, shape), origin or 0)
            return tuple(map(int, index))

        start, warned, first_warning = 0, 0, ""
        caveats: dict[str, str] = {}
        for x, y, skipped in chunks:
            x = np.where(skipped, nan, x) if is_masked else np.require(x, requirements=["C", "A"])
            y = np.require(y, requirements=["C", "A"])
            columns = [result.reshape(-1)[start : start + len(x)] for result in results]
            count, first, own_caveats = question.fill(x, y, columns)
            if not self.allows_nan and (gaps := np.isnan(columns).any(axis=0) & ~skipped).any():
                bad = int(gaps.argmax())
                raise self._refusal(x[bad], y[bad], locate(start + bad))
            if first is not None and "extended:" not in first_warning:
                reasons = "; ".join(
                    reasons_for_care(question.state(x[first], y[first]), self.wanted)
                )
                if not warned or "extended:" in reasons:
                    first_warning = _at(locate(start + first)) + reasons
            for text, index in own_caveats:
                caveats.setdefault(text, _at(locate(start + index)) + text)
            start, warned = start + len(x), warned + count
        if warned:
            others = [f"{warned} points have warnings"] if warned > 1 else []
            unsaid = (placed for text, placed in caveats.items() if text not in first_warning)
            warn([first_warning, *unsaid, *others])
        if is_masked:
            return [np.ma.masked_array(result, mask.copy()) for result in results]
        return results

    def _question(self) -> _core.Question:
        return _core.Question(self.model, self.wanted, *self.inputs, self.phase, self.root)

    def _refusal(self, x: float, y: float, index: tuple[int, ...]) -> FluidError:
        """A batch keeps no messages, so the point is solved again alone."""
        reason = "this point has no value"
        try:
            state = self._question().state(x, y)
            for name in self.wanted:
                state.get(name)
        except FluidError as error:
            reason = str(error)
        refusal = FluidError(_at(index) + reason)
        refusal.index = index or None
        return refusal


def _at(index: tuple[int, ...]) -> str:
    return f"at index {', '.join(map(str, index))}: " if index else ""
