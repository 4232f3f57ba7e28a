//! The fields that the records of `.xls` and `.xlsb` have in common.

use super::cell::{Cell, Kind, Position};
use crate::error::{Error, Result};

/// What is left of a record. Numbers have their lowest byte first.
#[derive(Clone, Copy)]
pub(super) struct Fields<'a>(pub(super) &'a [u8]);

impl<'a> Fields<'a> {
    /// Takes so many bytes.
    pub(super) fn take(&mut self, count: usize) -> Result<&'a [u8]> {
        let Some((taken, rest)) = self.0.split_at_checked(count) else { return Err(cut_short()) };
        self.0 = rest;
        Ok(taken)
    }

    /// Takes a byte.
    pub(super) fn byte(&mut self) -> Result<u8> {
        Ok(self.take(1)?[0])
    }

    /// Takes an integer of two bytes.
    pub(super) fn short(&mut self) -> Result<u16> {
        let [low, high, rest @ ..] = self.0 else { return Err(cut_short()) };
        self.0 = rest;
        Ok(u16::from_le_bytes([*low, *high]))
    }

    /// Takes an integer of four bytes.
    pub(super) fn long(&mut self) -> Result<u32> {
        Ok(u32::from(self.short()?) | u32::from(self.short()?) << 16)
    }

    /// Takes a number of eight bytes.
    pub(super) fn double(&mut self) -> Result<f64> {
        Ok(f64::from_bits(u64::from(self.long()?) | u64::from(self.long()?) << 32))
    }

    /// Takes an "RK" number: an integer or the top of a double in 30 bits, perhaps in hundredths.
    pub(super) fn packed(&mut self) -> Result<f64> {
        let bits = self.long()?;
        let number = match bits & 2 {
            0 => f64::from_bits(u64::from(bits & !3) << 32),
            _ => f64::from(bits as i32 >> 2),
        };
        Ok(if bits & 1 == 0 { number } else { number / 100.0 })
    }
}

/// The error for a record that lacks a field.
pub(super) fn cut_short() -> Error {
    Error::damaged("a record is cut short")
}

/// The text of some UTF-16.
pub(super) fn wide(bytes: &[u8]) -> String {
    encoding_rs::UTF_16LE.decode_without_bom_handling(bytes).0.into_owned()
}

/// The cell that shows the error of this code.
pub(super) fn fault(at: Position, code: u8) -> Cell {
    let text = match code {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        0x2A => "#N/A",
        0x2B => "#GETTING_DATA",
        _ => "#UNKNOWN!",
    };
    Cell::new(at, Kind::Text, text.to_owned())
}
