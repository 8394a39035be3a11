"""The kernel that papermill gets: this very Python, whatever `python3` kernels are installed."""

import re
import signal
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from queue import Empty
from typing import IO, Any
from uuid import uuid4

from jupyter_client.asynchronous import AsyncKernelClient
from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.launcher import launch_kernel
from jupyter_client.manager import AsyncKernelManager
from jupyter_client.provisioning import LocalProvisioner

from cartels.suite.forks import Forks, kernel_environment
from cartels.suite.notebook import Notebook


class Client(AsyncKernelClient):
    async def wait_for_ready(self, timeout: float = 300) -> None:  # type: ignore[override]
        """Until the kernel's output reaches us. The usual client then waits for a silence too."""
        deadline = time.monotonic() + timeout
        while await self.is_alive() and time.monotonic() < deadline:
            self.kernel_info()
            with suppress(Empty):
                await self.get_iopub_msg(timeout=0.2)
                return
        raise RuntimeError("It did not answer.")


@dataclass
class Kernel:
    """One notebook's kernel: a fork if there are `forks` to be had, and else a new process."""

    notebook: Notebook
    variables: Mapping[str, str]  # added to its environment
    log: IO[bytes]  # its stderr
    forks: Forks | None
    process: Any = None  # once it has started

    def manager_class(self) -> type:
        kernel = self

        class Provisioner(LocalProvisioner):
            async def launch_kernel(self, cmd: list[str], **_: Any) -> Any:
                self.process = kernel.process = kernel.launch(cmd)
                self.pid = self.pgid = kernel.process.pid
                return self.connection_info

        class Manager(AsyncKernelManager):
            def __init__(self, **options: Any) -> None:
                super().__init__(kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), **options)
                if sys.platform == "linux":  # another process may take a port before the kernel
                    self.transport, self.ip = "ipc", f"@cartels-{uuid4().hex}"
                self.client_factory = Client
                self.provisioner = Provisioner(kernel_spec=self.kernel_spec, parent=self)

        return Manager

    def launch(self, command: list[str]) -> Any:
        command = [*command, "--HistoryManager.enabled=False"]
        if beside := self.notebook.folder:  # as in Jupyter, modules there can be imported
            command += [f"--IPKernelApp.exec_lines=__import__('sys').path.append({str(beside)!r})"]
        folder = self.notebook.working_folder()
        arguments, log = command[command.index("ipykernel_launcher") + 1 :], self.log.fileno()
        if self.forks and (fork := self.forks.start(arguments, self.variables, folder, log)):
            return fork
        command += ["--IPKernelApp.exec_lines=__import__('cartels.suite').suite.collect_seldom()"]
        environment = {**kernel_environment(), **self.variables}
        return launch_kernel(command, stderr=log, env=environment, cwd=str(folder))

    def last_words(self) -> str:
        """The signal that ended it, or else its last line of output that is not routine logging."""
        code = self.process and self.process.poll()
        if code and code < 0:
            killed = -code == signal.SIGKILL
            return "It was killed. Was memory short?" if killed else f"{signal.strsignal(-code)}."
        self.log.seek(0)
        lines = reversed(self.log.read().decode(errors="replace").splitlines())
        return next((x for x in lines if x.strip() and not re.match(r"\[IPKernel", x)), "")
