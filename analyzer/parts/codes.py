"""The findings about the analysis itself."""

from analyzer.common.health import Code

PART_FAILED = Code(
    "part-failed",
    "error",
    "The worker that analysed some hosts' frames died or failed, also at a second try. Their verdicts are missing.",
    "If memory ran out, lower --jobs. With --jobs 1 the run shows where it fails.",
)
