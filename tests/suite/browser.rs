//! Starting a browser. `$PATH` holds nothing but stand-ins.

use crate::support::{Outcome, Sandbox, Terminal};

const URL: &str = "https://t.example/?a=b&q=x";
/// Waits until the process that ran a stand-in is gone. Its SIGCHLD could otherwise cut off a prompt.
const AWAIT_END: &str = "while kill -0 $(<~/parent) 2>/dev/null; do :; done";

fn sandbox(programs: &[&str]) -> Sandbox {
    let sandbox = Sandbox::with_spec("'t.example/?a=b&q='");
    programs.iter().for_each(|program| sandbox.stand_in(program, ""));
    sandbox
}

fn run(sandbox: &Sandbox, script: &str) -> Outcome {
    sandbox.zsh(&format!("path=(~/bin); OSTYPE=linux-gnu; unset BROWSER; {script}"))
}

/// The calls that `lu t x` makes after `setup`, with URL for the URL.
#[track_caller]
fn calls(sandbox: &Sandbox, setup: &str) -> String {
    assert_eq!(run(sandbox, &format!("{setup}; lu t x")).out(), "");
    sandbox.take_calls().replace(URL, "URL")
}

#[test]
fn the_browser_variable() {
    let sandbox = sandbox(&["my browser", "one", "two", "w3m"]);
    sandbox.stand_in("broken", "exit 3");
    for display in ["DISPLAY=:0", ":"] {
        for (browser, expected) in [
            ("$HOME/bin/my browser", "my browser|URL"),
            ("$HOME/bin/my browser --new-tab", "my browser|--new-tab|URL"),
            ("'$HOME/bin/my browser' 'a b'", "my browser|a b|URL"),
            ("one --url=%s -x 100%%", "one|--url=URL|-x|100%"),
            ("missing:broken:two -n:one", "broken|URL\ntwo|-n|URL"),
            ("missing", "w3m|URL"),
        ] {
            assert_eq!(
                calls(&sandbox, &format!("{display}; BROWSER=\"{browser}\"")),
                expected,
                "{browser} with {display}"
            );
        }
    }
}

#[test]
fn styles_choose_the_browser_and_its_arguments() {
    let sandbox = sandbox(&["text", "gui"]);
    let styles = "BROWSER=other; zstyle ':lookup:*' txt-browser text; zstyle ':lookup:*' txt-formats -t '%s'";
    let gui = "zstyle ':lookup:-browser-:t:*' gui-browser gui; zstyle ':lookup:*' gui-formats \"it's\" 'open(%s)'";
    run(&sandbox, &format!("{styles}; lu t x; lu -R t x; {gui}; lu t x; lu -R t x")).out();
    assert_eq!(sandbox.take_calls().replace(URL, "URL"), "text|-t|URL\ntext|-t|URL\ntext|-t|URL\ngui|it's|open(URL)");
    assert_eq!(run(&sandbox, &format!("{gui}; lu -PR t x")).out(), format!(r"gui 'it'\''s' 'open({URL})'"));
    assert_eq!(run(&sandbox, "lu -P t x").out(), format!("w3m '{URL}'"));
    assert_eq!(sandbox.take_calls(), "");
}

#[test]
fn each_desktop_has_its_opener() {
    let sandbox = sandbox(&["open", "xdg-open", "termux-open-url", "rundll32.exe", "cmd.exe", "lynx"]);
    for (setup, expected) in [
        ("OSTYPE=darwin23", "open|URL"),
        ("DISPLAY=:0", "xdg-open|URL"),
        ("WAYLAND_DISPLAY=wayland-0", "xdg-open|URL"),
        ("TERMUX_VERSION=1", "termux-open-url|URL"),
        ("WSL_DISTRO_NAME=Debian DISPLAY=:0", "rundll32.exe|url.dll,FileProtocolHandler|URL"),
        (":", "lynx|URL"),
    ] {
        assert_eq!(calls(&sandbox, setup), expected);
    }
    sandbox.stand_in("wslview", "");
    assert_eq!(calls(&sandbox, "WSL_DISTRO_NAME=Debian"), "wslview|URL");
}

#[test]
fn when_none_starts_the_url_goes_to_stderr() {
    let sandbox = sandbox(&[]);
    run(&sandbox, "DISPLAY=:0; lu t x").fails(1).says(&[URL, "txt-browser"]);
    run(&sandbox, "zstyle ':lookup:*' gui-browser missing; lu -R t x").fails(1).says(&[URL, "gui-browser", "missing"]);
    sandbox.stand_in("xdg-open", "echo noise; exit 4");
    run(&sandbox, "DISPLAY=:0; lu t x").fails(1).says(&[URL, "txt-browser"]);
    assert_eq!(sandbox.take_calls(), format!("xdg-open|{URL}"));
}

#[test]
fn a_text_browser_keeps_the_terminal() {
    let sandbox = sandbox(&[]);
    sandbox.stand_in("w3m", "[ -t 0 ] && [ -t 1 ] && echo ready && read -r key && echo \"got $key\"");
    let mut terminal = Terminal::new(&sandbox, "BROWSER=w3m DISPLAY=:0");
    terminal.send("lu t x\r");
    terminal.read_until("ready");
    terminal.send("q\r");
    assert!(terminal.read_until("<prompt>").trim_end().ends_with("got q"));
}

#[test]
fn a_gui_browser_returns_the_prompt_in_silence_and_outlives_an_interrupt() {
    let sandbox = sandbox(&[]);
    // It stays until the test opens the other end of this pipe.
    sandbox.run("mkfifo", &["pipe"]).out();
    sandbox.stand_in("slow", "echo $PPID >~/parent; echo noise; echo noise >&2; echo alive >~/pipe");
    let mut terminal = Terminal::new(&sandbox, "BROWSER=slow DISPLAY=:0");
    assert_eq!(terminal.run("lu t x; print $?; jobs"), "0");
    // What Ctrl-C at the prompt does, but with no race against the keys that follow.
    assert_eq!(terminal.run("trap 'print interrupted' INT; kill -INT -$$; :"), "interrupted");
    assert_eq!(terminal.run(&format!("cat pipe; {AWAIT_END}")), "alive");
    assert_eq!(terminal.run("jobs"), "");
}

#[test]
fn the_clipboard() {
    let sandbox = sandbox(&["w3m"]);
    run(&sandbox, "lu -c t x").fails(1).says(&[URL, "clipboard"]);
    for (setup, tool) in [
        ("DISPLAY=:0", "xclip"),
        ("WAYLAND_DISPLAY=w", "wl-copy"),
        ("zstyle ':lookup:*' clipboard 'mine -a' b", "mine"),
    ] {
        sandbox.stand_in(tool, "/bin/cat >~/clipboard");
        run(&sandbox, &format!("{setup}; lu -c t,t x")).out();
        assert!(sandbox.take_calls().starts_with(tool));
        assert_eq!(sandbox.read("clipboard"), format!("{URL}\n{URL}"));
    }
}

#[test]
fn one_call_picks_its_browser() {
    let sandbox = sandbox(&["w3m", "other"]);
    let styles = "zstyle ':lookup:*' txt-browser w3m; zstyle ':lookup:*' txt-formats -t %s";
    run(&sandbox, &format!("{styles}; lu -b 'other -n' t x; lu t x")).out();
    assert_eq!(sandbox.take_calls().replace(URL, "URL"), "other|-n|URL\nw3m|-t|URL");
    run(&sandbox, "lu -b missing t x").fails(1).says(&["missing", URL]);
    assert_eq!(sandbox.take_calls(), "");
}

#[test]
fn a_private_window_or_nothing() {
    let sandbox = sandbox(&["firefox", "google-chrome-stable", "microsoft-edge", "flatpak", "odd", "xdg-open", "w3m"]);
    sandbox.link("bin/x-www-browser", "firefox");
    let style = "zstyle ':lookup:*' private-flags --secret";
    for (setup, expected) in [
        ("BROWSER='missing:firefox --new-tab'", "firefox|--private-window|URL"),
        (&format!("{style}; BROWSER=google-chrome-stable"), "google-chrome-stable|--incognito|URL"),
        ("zstyle ':lookup:*:firefox' private-flags -private; BROWSER=firefox", "firefox|-private|URL"),
        ("BROWSER=microsoft-edge", "microsoft-edge|--inprivate|URL"),
        ("BROWSER=x-www-browser", "x-www-browser|--private-window|URL"),
        ("BROWSER='flatpak run com.brave.Browser'", "flatpak|run|com.brave.Browser|--incognito|URL"),
        (&format!("{style}; BROWSER=odd"), "odd|--secret|URL"),
    ] {
        run(&sandbox, &format!("{setup}; lu -I t x")).out();
        assert_eq!(sandbox.take_calls().replace(URL, "URL"), expected);
    }
    for setup in ["BROWSER=odd:firefox", &format!("{style}; DISPLAY=:0"), "zstyle ':lookup:*:other' private-flags -x"] {
        run(&sandbox, &format!("{setup}; lu -I t x")).fails(1).says(&["private window", "nothing was opened"]);
        assert_eq!(sandbox.take_calls(), "");
    }
}

#[test]
fn explorer_ends_with_one_when_all_is_well() {
    let sandbox = sandbox(&["wslview"]);
    sandbox.stand_in("explorer.exe", "exit 1");
    assert_eq!(calls(&sandbox, "WSL_DISTRO_NAME=Debian BROWSER=explorer.exe"), "explorer.exe|URL");
}

#[test]
fn a_late_failure_is_told_at_the_next_prompt() {
    let sandbox = sandbox(&[]);
    sandbox.run("mkfifo", &["pipe"]).out();
    sandbox.stand_in("slow", "echo $PPID >~/parent; read -r status <~/pipe; exit \"$status\"");
    let mut terminal = Terminal::new(&sandbox, "BROWSER=slow DISPLAY=:0");
    for (status, told) in [(3, format!("lookup: slow failed with status 3. The URL was:\n{URL}")), (0, String::new())] {
        assert_eq!(terminal.run("print x | lu t"), "");
        assert_eq!(terminal.run(&format!("print {status} >pipe; {AWAIT_END}")), told);
        assert_eq!(terminal.run("print $precmd_functions $#_lookup_openers"), "0");
    }
}
