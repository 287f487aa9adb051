"""A Dask scheduler, or a worker for the scheduler given, that cannot import corruweb."""

import asyncio
import sys

from distributed import Scheduler, Worker


async def serve(scheduler=None):
    on_loopback = {"host": "127.0.0.1", "dashboard": False, "dashboard_address": "127.0.0.1:0"}
    node = Worker(scheduler, nthreads=1, **on_loopback) if scheduler else Scheduler(**on_loopback)
    async with node:
        print(node.address, flush=True)
        await node.finished()


if __name__ == "__main__":
    sys.modules.update(dict.fromkeys(["corruweb", "fem", "mesher", "tests"]))
    asyncio.run(serve(*sys.argv[1:]))
