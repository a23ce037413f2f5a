"""Where rule files lie."""

from pathlib import Path

from analyzer.common.errors import InputError


def shipped_rules() -> Path:
    """Inside the package when installed from a wheel, beside it in a checkout."""
    package = Path(__file__).resolve().parents[2]
    return (package / "rules" if (package / "rules").is_dir() else package.parent / "rules").resolve()


def rule_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    files = [f for f in path.rglob("*") if f.suffix.lower() in (".yaml", ".yml") and not f.name.startswith(".")]
    if not files:
        raise InputError(f"{path}: no rule file (*.yaml) in this folder")
    return sorted(files, key=lambda file: file.parts)  # Windows orders paths without case, which would alter the digest
