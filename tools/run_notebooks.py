"""Execute the notebooks, and fail at the first cell that raises an error.

Usage: python tools/run_notebooks.py [--kernel NAME ...] [--save] [NOTEBOOK ...]
"""

import argparse
import shutil
import tempfile
import time
from pathlib import Path

import nbformat
from nbclient import NotebookClient

FOLDER = Path(__file__).resolve().parents[1] / "notebooks"


def execute(path: Path, kernel: str) -> nbformat.NotebookNode:
    """Return the notebook with new outputs. The files that it writes go to a temporary folder."""
    notebook = nbformat.read(path, as_version=4)
    with tempfile.TemporaryDirectory() as folder:
        shutil.copytree(FOLDER / "data", Path(folder, "data"))
        client = NotebookClient(notebook, kernel_name=kernel, timeout=600, record_timing=False)
        client.execute(cwd=folder)
    return notebook


def drop_progress_bars(notebook: nbformat.NotebookNode) -> None:
    """Remove what was drawn on standard error and then rubbed out."""
    for cell in notebook.cells:
        if cell.cell_type == "code":
            cell.outputs = [
                output
                for output in cell.outputs
                if not (output.get("name") == "stderr" and "\r" in output.text)
            ]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--kernel", action="append", help="a Jupyter kernel (default: python3)")
    parser.add_argument("--save", action="store_true", help="store the new outputs")
    parser.add_argument("paths", nargs="*", type=Path, default=sorted(FOLDER.glob("*.ipynb")))
    arguments = parser.parse_args()
    for kernel in arguments.kernel or ["python3"]:
        for path in arguments.paths:
            start = time.perf_counter()
            notebook = execute(path, kernel)
            print(f"{path.name} ran in {time.perf_counter() - start:.0f} s on {kernel}", flush=True)
            if arguments.save:
                drop_progress_bars(notebook)
                nbformat.write(notebook, path)


if __name__ == "__main__":
    main()
