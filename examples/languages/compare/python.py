#!/usr/bin/env python3
"""Compares the kinds and spans of `python-tokens` with those of this interpreter's `tokenize`.

Exits with 1 if they differ on a file that both accept, or if lexgen refuses a file that compiles.
"""

import argparse
import io
import itertools
import keyword
import subprocess
import sys
import sysconfig
import tokenize
import warnings
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

# The kind, in capitals and without underscores, and the span in bytes.
Token = tuple[str, int, int]


def cpython_tokens(text: str) -> list[Token]:
    lines = io.StringIO(text, newline="\n").readlines()
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row: int, column: int) -> int:
        if row > len(lines):
            return starts[-1]
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    tokens: list[Token] = []
    for token in tokenize.generate_tokens(io.StringIO(text, newline="\n").readline):
        kind = tokenize.tok_name[token.exact_type].replace("_", "")
        start, end = offset(*token.start), offset(*token.end)
        if kind == "ERRORTOKEN":
            raise SyntaxError(token.string)
        if kind == "NAME" and keyword.iskeyword(token.string):
            kind = token.string.upper()
        if kind in ("STRING", "FSTRINGMIDDLE"):
            # 3.12 miscounts the last column of a token that has several lines and is not ASCII.
            end = start + len(token.string.encode())
        if tokens and tokens[-1][0] == "FSTRINGMIDDLE" and start == tokens[-1][2] + 1:
            # CPython leaves the second brace of `{{` or `}}` to no token.
            tokens[-1] = ("FSTRINGMIDDLE", tokens[-1][1], start)
        # lexgen has no empty piece of text, and no `Nl` without a line break.
        if start < end or kind not in ("FSTRINGMIDDLE", "NL"):
            tokens.append((kind, start, end))
    return tokens


def lexgen_tokens(listing: str) -> Iterator[Token]:
    for line in listing.split("\n")[:-1]:
        span, kind, _ = line.split(" ", 2)
        start, end = span.split("..")
        yield kind.upper(), int(start), int(end)


def with_whole_f_strings(tokens: Iterator[Token]) -> Iterator[Token]:
    """Makes each f-string one token, as it is before 3.12."""
    starts = []
    for kind, start, end in tokens:
        if kind == "FSTRINGSTART":
            starts.append(start)
        elif kind == "FSTRINGEND":
            kind, start = "STRING", starts.pop()
        if not starts:
            yield kind, start, end


def compiles(text: str) -> bool:
    try:
        compile(text, "", "exec", dont_inherit=True)
    except (SyntaxError, ValueError):
        return False
    return True


def compare(binary: Path, file: Path, counts: Counter[str]) -> tuple[str, str]:
    """The outcome for a file, and its details."""
    try:
        source = file.read_bytes()
        text = source.decode(tokenize.detect_encoding(io.BytesIO(source).readline)[0])
        expected = cpython_tokens(text)
    except (SyntaxError, UnicodeError, tokenize.TokenError) as error:
        return "refused by tokenize", str(error)
    run = subprocess.run([binary, "-"], input=text.encode(), capture_output=True)
    if run.returncode != 0:
        is_fair = run.returncode == 1 and not compiles(text)
        outcome = "refused by lexgen and by compile" if is_fair else "different"
        return outcome, run.stderr.decode().partition("\n")[0]
    found = lexgen_tokens(run.stdout.decode())
    if sys.version_info < (3, 12):
        found = with_whole_f_strings(found)
    for ours, theirs in itertools.zip_longest(found, expected):
        if ours != theirs:
            return "different", f"lexgen has {ours} and tokenize {theirs}"
    counts["tokens"] += len(expected)
    counts["split f-strings"] += sum(kind == "FSTRINGSTART" for kind, _, _ in expected)
    return "equal", ""


def python_files(path: Path) -> list[Path]:
    if not path.is_dir():
        return [path]
    below = sorted(path.rglob("*.py"))
    return [file for file in below if "site-packages" not in file.relative_to(path).parts]


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("binary", type=Path, help="the built python-tokens")
    parser.add_argument("paths", type=Path, nargs="*", help="in place of the standard library")
    arguments = parser.parse_args()
    paths = arguments.paths or [Path(sysconfig.get_path("stdlib"))]
    for path in [arguments.binary, *paths]:
        if not path.exists():
            parser.error(f"{path} does not exist")
    warnings.simplefilter("ignore")

    counts: Counter[str] = Counter()
    for file in itertools.chain.from_iterable(map(python_files, paths)):
        outcome, details = compare(arguments.binary.resolve(), file, counts)
        counts[f"files {outcome}"] += 1
        if details:
            print(f"{file}: {outcome}: {details}")
    summary = ", ".join(f"{count} {what}" for what, count in sorted(counts.items()))
    print(f"Python {sys.version.split()[0]}: {summary or 'no files'}")
    return int(counts["files different"] > 0 or counts["files equal"] == 0)


if __name__ == "__main__":
    sys.exit(main())
