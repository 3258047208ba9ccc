#!/usr/bin/python3
"""Presses Tab in bash, zsh and fish, with the completions installed under a prefix.

Usage: tools/check-completion.py PREFIX
"""

import os
import pty
import signal
import subprocess
import sys
import tempfile
from pathlib import Path

# What is typed, and the word that Tab must make of its end.
CASES = {
    "ren": "render",
    "render showc": "showcase",
    "render tea": "teapot.obj",
    "view models/bu": "models/bunny.ply",
    "render pawns --antia": "--antialias",
    "render pawns --shading g": "gouraud",
    "bench --baseline ol": "old.json",
}
SHELLS = {
    "bash": (["bash", "--norc", "-i"], ". /usr/share/bash-completion/bash_completion"),
    "zsh": (["zsh", "-f", "-i"], 'fpath=("$PREFIX/share/zsh/site-functions" $fpath); autoload -U compinit; compinit -u -D'),
}


def press_tab(shell: str, typed: str) -> str:
    """Completes a line in a real terminal, and has the shell write its last word to a file."""
    command, set_up = SHELLS[shell]
    child, terminal = pty.fork()
    if child == 0:
        os.execvp(command[0], command)

    def read_until(text: bytes) -> None:
        seen = b""
        while text not in seen:
            seen += os.read(terminal, 4096)

    os.write(terminal, f'{set_up}; last() {{ echo "${{@: -1}}" >word; }}; PS1=ready$((1+1))\n'.encode())
    read_until(b"ready2")
    to_start, to_end = "\x01", "\x05"
    os.write(terminal, f"vkrender {typed}\t{to_start}last {to_end}; echo done$((1+1))\n".encode())
    read_until(b"done2")
    os.close(terminal)
    os.waitpid(child, 0)
    return Path("word").read_text().strip()


def ask_fish(typed: str) -> str:
    """Returns the first completion. Fish, unlike the others, tells it without a terminal."""
    offers = subprocess.check_output(["fish", "-c", "complete -C $argv[1]", f"vkrender {typed}"], text=True)
    return offers.partition("\n")[0].partition("\t")[0]


def main(prefix: str) -> None:
    signal.alarm(300)
    with tempfile.TemporaryDirectory() as home:
        os.chdir(home)
        os.environ.update(HOME=home, PREFIX=prefix, TERM="xterm", XDG_DATA_DIRS=f"{prefix}/share")
        os.environ["PATH"] = f"{prefix}/bin:{os.environ['PATH']}"
        # With this folder there, fish does not start indexing the machine's manual pages.
        Path(".local/share/fish/generated_completions").mkdir(parents=True)
        Path("models").mkdir()
        for name in ("teapot.obj", "models/bunny.ply", "old.json"):
            Path(name).touch()
        for shell in (*SHELLS, "fish"):
            for typed, want in CASES.items():
                got = ask_fish(typed) if shell == "fish" else press_tab(shell, typed)
                if got != want:
                    sys.exit(f"{shell}: 'vkrender {typed}' completes to {got!r}, not {want!r}")
            print(f"{shell} completes all {len(CASES)} lines")


if __name__ == "__main__":
    main(os.path.abspath(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__))
