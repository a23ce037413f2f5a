"""A Dask scheduler or worker on loopback: `node scheduler`, or `node worker|victim|spiller ADDRESS`.

It prints its address once it is up. A victim prints another line when it has begun a task, and then stands still.
A spiller writes every result to disk.
"""

import asyncio
import os
import sys
import time

HOST = "127.0.0.1"
QUIET = {"host": HOST, "dashboard": False, "dashboard_address": f"{HOST}:0"}


def keep_to_loopback(event, arguments):
    if event in ("socket.bind", "socket.connect") and arguments[1][0] != HOST:
        raise RuntimeError(f"{event} {arguments[1]}")


def stand_still(event, arguments):
    if event == "pickle.find_class" and arguments[1] in ("work", "examine_part"):
        print("begun", flush=True)
        time.sleep(600)


async def serve(role, address=None):
    from distributed import Scheduler, Worker

    if role == "scheduler":
        server = Scheduler(port=0, **QUIET)
    elif role == "spiller":
        from distributed.spill import SpillBuffer

        server = Worker(
            address,
            nthreads=1,
            memory_limit=0,
            data=SpillBuffer(f"{os.getpid()}/storage", target=1),
            local_directory=".",
            **QUIET,
        )
    else:
        server = Worker(address, nthreads=1, memory_limit=0, local_directory=".", **QUIET)
    async with server:
        print(server.address, flush=True)
        await server.finished()


if __name__ == "__main__":
    sys.addaudithook(keep_to_loopback)
    if sys.argv[1] == "victim":
        sys.addaudithook(stand_still)
    asyncio.run(serve(*sys.argv[1:]))
