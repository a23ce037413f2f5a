from tests.workers.cluster import node, start

__all__ = ["node", "start"]
