"""Follows a page of the manual as a reader would, in the current folder. Usage: follow.py PAGE

The words after a code block's language, which readers do not see, say what to do with the block:

  file=NAME, append=NAME   Write the block to that file, or add it at the end.
  same=NAME                The block must be a copy of that file, beside the page. It is then tried.
  console                  Run each line that starts with "$ ". The lines under it must occur in its output, in order.
                           With the word "fails", the command must fail.
  yaml                     Lay its keys over the last YAML file that was written, and solve and verify the result.
                           With the word "whole", or if no file was written yet, the block stands by itself.
  latex                    Typeset it in the paper of this folder. With "in=checkout", use the paper in ./checkout.
  sh, text, no language    Nothing. These install things, or need a cluster, or are no commands.
"""

import os
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path

NUMBER = re.compile(r"(-?\d+\.?\d*(?:e[-+]?\d+)?)")

# The last digits of a long number depend on the processor, and so does a number that is 0 but for round-off.
RELATIVE_NOISE, ROUND_OFF = 1e-6, 1e-9


@dataclass
class Block:
    line: int
    language: str
    words: dict[str, str]
    text: str


def blocks_of(page: str) -> list[Block]:
    blocks = []
    for found in re.finditer(r"^```(\w*)(.*)\n((?:.*\n)*?)```$", page, re.MULTILINE):
        words = {word.partition("=")[0]: word.partition("=")[2] for word in found[2].split()}
        blocks.append(Block(page.count("\n", 0, found.start()) + 1, found[1], words, found[3]))
    return blocks


def lines_agree(shown: str, printed: str) -> bool:
    parts = [NUMBER.split(" ".join(line.split())) for line in (shown, printed)]
    return len(parts[0]) == len(parts[1]) and all(
        a == b if i % 2 == 0 else abs(float(a) - float(b)) <= RELATIVE_NOISE * abs(float(a)) + (ROUND_OFF if len(a) > 12 else 0)
        for i, (a, b) in enumerate(zip(*parts)))


def keys_of(yaml: str) -> dict[str, str]:
    return {part.partition(":")[0]: part for part in re.split(r"^(?=\w)", yaml, flags=re.MULTILINE) if part}


@dataclass
class Reader:
    page: Path
    base: Path | None = None
    latex: dict[str, str] = field(default_factory=dict)
    line: int = 0

    def stop(self, why: str) -> None:
        sys.exit(f"{self.page}:{self.line}: {why}")

    def run(self, command: str, fails: bool = False) -> str:
        if command.startswith("cd "):
            os.chdir(command[3:])
            return ""
        done = subprocess.run(command, shell=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
        if (done.returncode != 0) != fails:
            self.stop(f"'{command}' exited with {done.returncode}:\n{done.stdout}")
        if "warning:" in done.stdout and not fails:
            self.stop(f"'{command}' warns:\n{done.stdout}")
        return done.stdout

    def follow_console(self, block: Block) -> None:
        for session in re.split(r"^\$ ", block.text, flags=re.MULTILINE)[1:]:
            command, *shown = session.splitlines()
            output = self.run(command, "fails" in block.words)
            rest = iter(output.splitlines())
            for line in shown:
                if line.strip() not in ("", "...") and not any(lines_agree(line, printed) for printed in rest):
                    self.stop(f"'{command}' does not print:\n{line}\nIt prints:\n{output}")

    def try_yaml(self, block: Block) -> None:
        keys = keys_of(self.base.read_text()) if self.base and "whole" not in block.words else {}
        keys.update(keys_of(block.text))
        trial = (self.base.parent if self.base else Path()) / "trial.yaml"
        trial.write_text("".join(keys.values()))
        if "data" not in keys:
            self.run(f"ldg solve {trial}")
        if self.base:
            self.run(f"ldg verify {trial}")

    def write(self, block: Block) -> None:
        path = Path(block.words.get("file") or block.words["append"])
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("w" if "file" in block.words else "a") as file:
            file.write(block.text)
        if block.language == "yaml":
            self.base = path
            self.run(f"ldg check {path}")

    def follow(self, block: Block) -> None:
        self.line = block.line
        if "file" in block.words or "append" in block.words:
            self.write(block)
        elif "same" in block.words:
            original = self.page.parent / block.words["same"]
            if original.read_text() != block.text:
                self.stop(f"the block differs from {original}")
            self.run(f"ldg plot '{original}' {'--errors' if original.stem.endswith('-errors') else ''} -o trial.png")
        elif block.language == "console":
            self.follow_console(block)
        elif block.language == "yaml":
            self.try_yaml(block)
        elif block.language == "latex":
            place = block.words.get("in", "")
            self.latex[place] = self.latex.get(place, "") + block.text + "\n"
        elif block.language not in ("sh", "text", ""):
            self.stop(f"a block of {block.language} needs file=NAME")

    def typeset(self) -> None:
        if "" in self.latex:
            Path("paper/paper.tex").write_text(
                "\\documentclass{article}\\usepackage{ldgresults}\\begin{document}\n" + self.latex[""] + "\\end{document}\n")
            self.run("make all")
        if "checkout" in self.latex:
            with Path("checkout/experiments/test1/text.tex").open("a") as prose:
                prose.write(self.latex["checkout"])
            self.run("make -C checkout -j2 all")


if __name__ == "__main__":
    reader = Reader(Path(sys.argv[1]).resolve())
    for each in blocks_of(reader.page.read_text()):
        reader.follow(each)
    reader.typeset()
