"""A program run in a real pseudo-terminal, and timed by what it draws."""

import fcntl
import os
import pty
import select
import struct
import subprocess
import termios
import time
from pathlib import Path


class Terminal:
    def __init__(self, command, environment):
        self.screen, program = pty.openpty()
        fcntl.ioctl(program, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
        self.started = time.perf_counter()
        streams = {"stdin": program, "stdout": program, "stderr": program}
        self.process = subprocess.Popen(command, env=environment, start_new_session=True, **streams)
        os.close(program)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()
        os.close(self.screen)

    def type(self, text):
        self.started = time.perf_counter()
        os.write(self.screen, text.encode())

    def until(self, text):
        """Seconds from the start, or from the last typing, until this is drawn."""
        self.drawn = b""
        while text.encode() not in self.drawn:
            if not select.select([self.screen], [], [], 60)[0]:
                raise TimeoutError(f"{text!r} was never drawn")
            self.drawn += os.read(self.screen, 65536)
        return time.perf_counter() - self.started

    def quiet(self, seconds):
        """Wait until nothing has been drawn for so long."""
        while select.select([self.screen], [], [], seconds)[0]:
            os.read(self.screen, 65536)

    def draws_within(self, seconds):
        return bool(select.select([self.screen], [], [], seconds)[0])

    def peak_megabytes(self):
        status = Path(f"/proc/{self.process.pid}/status").read_text(encoding="ascii")
        return int(status.partition("VmHWM:")[2].split()[0]) / 1024
