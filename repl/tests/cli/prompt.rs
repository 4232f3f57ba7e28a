//! The prompt, through a pseudo-terminal.

use std::process::Command;

use rexpect::process::WaitStatus;
use rexpect::session::{PtySession, spawn_command};

use crate::support::Sandbox;

const CTRL_C: &str = "\x03";
const UP: &str = "\x1b[A";
const RIGHT: &str = "\x1b[C";
/// The line editor turns on bracketed paste when it is ready for a line.
const READY: &str = "\x1b[?2004h";

struct Terminal(PtySession);

impl Terminal {
    /// Without color, so that the screen is plain text.
    fn open(sandbox: &Sandbox) -> Self {
        Self::spawn(sandbox.command(""), "1")
    }

    fn spawn(mut command: Command, no_color: &str) -> Self {
        command.env("TERM", "xterm").env("NO_COLOR", no_color);
        let mut terminal = Self(spawn_command(command, Some(60_000)).unwrap());
        terminal.sees(READY);
        terminal
    }

    fn types(&mut self, keys: &str) -> &mut Self {
        self.0.send(keys).unwrap();
        self.0.flush().unwrap();
        self
    }

    /// Waits for a text, and gives what came before it.
    #[track_caller]
    fn sees(&mut self, text: &str) -> String {
        self.0.exp_string(text).unwrap()
    }

    /// Enters a line, and asserts that this shows before the next prompt.
    #[track_caller]
    fn enters(&mut self, keys: &str, expected: &str) -> String {
        let screen = self.types(keys).types("\r").sees(READY);
        assert!(screen.contains(expected), "no {expected:?} in {screen:?}");
        screen
    }

    #[track_caller]
    fn leaves(mut self, keys: &str) {
        self.types(keys).0.exp_eof().unwrap();
        assert!(matches!(self.0.process().wait().unwrap(), WaitStatus::Exited(_, 0)));
    }

    #[track_caller]
    fn close(self) {
        self.leaves("\x04");
    }
}

#[test]
fn it_answers_and_carries_on_after_a_mistake() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enters("sodum p=2atm T=500C", "did you mean `sodium`?");
    terminal.enters("sodium:jaeri p=2atm T=500C", "sodium:jaeri  liquid");
    terminal.enters("use sodium:jaeri", "using sodium:jaeri");
    terminal.enters("p=2atm x=1", "sodium:jaeri> ");
    terminal.leaves("quit\r");
}

#[test]
fn completion_knows_its_context() {
    let sandbox = Sandbox::new();
    sandbox.write("plant/cycle.fluid", "inlet = sodium:jaeri p=1bar T=500C");
    let mut terminal = Terminal::open(&sandbox);
    terminal.enters("sod\t:j\tp=2ps\ta\tT=500C rh\tin lb\t", "lb/ft");
    terminal.enters("sodium:jaeri p=1bar T=500C ph\tl\t--fo\tj\t", r#""phase":"liquid""#);
    terminal.enters("ru\tpl\t\t", "inlet = sodium:jaeri");
    terminal.enters("inl\t.rh\t in g\t", "g/cm");
    // The model has no entropy, and p is taken.
    let listed = terminal.types("sodium:jaeri p=1bar \t").sees("x=");
    assert!(listed.contains("T=") && listed.contains("h=") && !listed.contains("s="), "{listed:?}");
    terminal.types(CTRL_C).sees(READY);
    terminal.close();
}

#[test]
fn the_history_survives_a_restart() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enters("6*7", "42");
    terminal.close();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enters(UP, "42");
    terminal.close();
}

#[test]
fn a_line_is_colored_and_hinted() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::spawn(sandbox.command(""), "");
    terminal.types("steam ").sees("\x1b[2mtwo of p= T=");
    terminal.types("p=1bar").sees("\x1b[32msteam\x1b[0m p=\x1b[36m1bar\x1b[0m");
    terminal.types(CTRL_C).sees(READY);
    terminal.enters("111*111", "12321");
    terminal.types("111").sees("\x1b[2m*111");
    terminal.enters(RIGHT, "12321");
    terminal.close();
}

#[test]
fn no_color_means_none() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    for (line, answer) in [("sodium:jaeri p=1bar T=500C", "liquid"), ("p=1", "error")] {
        let screen = terminal.enters(line, answer);
        assert!(!screen.contains("\x1b[0m"), "{screen:?}");
    }
    terminal.close();
}

#[test]
fn ctrl_c_drops_a_line_or_ends_a_table() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enters("n = 6", "n = 6");
    terminal.types("n = 1").sees("n = 1");
    terminal.types(CTRL_C).sees(READY);
    terminal.types("sodium:jaeri p=1bar T=200:0.0001:800C\r").sees("liquid");
    terminal.types(CTRL_C).sees("interrupted");
    terminal.sees(READY);
    terminal.enters("n*7", "42");
    terminal.close();
}

#[test]
fn ctrl_c_stops_a_search_and_leaves_its_names() {
    let sandbox = Sandbox::new();
    let slow = vec!["(steam:iapws95 p=1bar h=2000kJ/kg*(1 + m/1e3)).x"; 1000].join(" + ");
    sandbox.write(
        "s",
        format!("m = 1\nn = 1\ny = {slow}\n777\nmaximize y*n for m from 0 to 2, n from 0 to 2"),
    );
    let mut terminal = Terminal::open(&sandbox);
    terminal.types("run s\r").sees("777");
    terminal.types(CTRL_C).sees("interrupted");
    terminal.sees(READY);
    terminal.enters("1000*m + 11*n", "1011");
    terminal.close();
}

#[test]
fn pasted_lines_and_lines_typed_ahead_all_run() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.enters("\x1b[200~n = 6\nn*7\x1b[201~", "42");
    terminal.types("n = 111\rn = n*n\rn+1\r").sees("12322");
    terminal.sees(READY);
    terminal.close();
}

#[test]
fn it_works_without_a_home_or_a_writable_history() {
    let sandbox = Sandbox::new();
    let mut command = sandbox.command("");
    command.env_remove("HOME");
    let mut terminal = Terminal::spawn(command, "1");
    assert!(!terminal.enters("6*7", "42").contains("warning"));
    terminal.close();

    // A file where a folder must be stops even the superuser.
    sandbox.write(".local", "");
    let mut terminal = Terminal::open(&sandbox);
    assert!(terminal.enters("6*7", "42").contains("the history is not kept"));
    assert!(!terminal.enters(UP, "42").contains("warning"));
    terminal.close();
}

#[test]
fn bytes_that_are_not_utf8_cost_only_their_line() {
    use std::io::Write;
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::open(&sandbox);
    terminal.0.process().get_file_handle().unwrap().write_all(b"20\xb0").unwrap();
    terminal.sees("not UTF-8");
    terminal.sees(READY);
    terminal.enters("6*7", "42");
    terminal.close();
}
