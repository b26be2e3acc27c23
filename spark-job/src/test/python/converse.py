"""Talks to a program on a terminal: converse.py AWAITED TYPED [AWAITED TYPED ...] -- COMMAND...

Types each text once the screen has shown the one before it. Prints the screen, and ends with the
program's exit code.
"""

import os
import pty
import signal
import sys
import termios

split = sys.argv.index("--")
turns, command = sys.argv[1:split], sys.argv[split + 1:]
child, terminal = pty.fork()
if child == 0:
    signal.signal(signal.SIGINT, signal.SIG_DFL)  # A background job hands it down as ignored.
    os.execvpe(command[0], command, {**os.environ, "TERM": "xterm"})
termios.tcsetwinsize(terminal, (40, 200))

unseen = b""
while True:
    try:
        shown = os.read(terminal, 4096)
    except OSError:  # Linux's way to say that the program has ended.
        break
    if not shown:
        break
    sys.stdout.buffer.write(shown)
    sys.stdout.flush()
    unseen += shown
    while turns and turns[0].encode() in unseen:
        unseen = unseen.partition(turns.pop(0).encode())[2]
        os.write(terminal, turns.pop(0).encode())
sys.exit(os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]))
