import os
import re
import shlex
import shutil
import subprocess
from pathlib import Path

import pytest

from tests.support import DATA, H_5_3, NH_9, ROOT, grid, need, output, refusal, run

REGION = "% heffter-tex: begin array -n 3 -t 9\nstale\n% heffter-tex: end"
FRESH = REGION.replace("stale\n", "{}")


def draft(text=REGION + "\n", name="a.tex"):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return Path(name)


def fresh():
    return FRESH.format(output("table", "array", "-n", 3, "-t", 9))


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "latin-1", "utf-16"])
@pytest.mark.parametrize("tail", ["", "\nfin é \x81\t \n\n"])
def test_every_byte_outside_the_regions_stays(line_end, codec, tail):
    def saved(region):
        return f"Café  \n{region}\nbetween\n{region}{tail}".replace("\n", line_end).encode(codec)

    path = draft(saved(REGION))
    output("sync", path)
    assert path.read_bytes() == saved(fresh())
    before = path.stat()
    output("sync", path)
    output("sync", "--check", path)
    assert (path.stat().st_ino, path.stat().st_mtime_ns) == (before.st_ino, before.st_mtime_ns)


def test_check_writes_nothing_and_prints_the_diff_and_the_command():
    path = draft(name="my paper.tex")
    result = run("sync", "--check", path)
    assert result.exit_code == 1 and path.read_text() == REGION + "\n"
    assert "\n-stale\n" in result.stdout and "\n+1 & -10 & -2" in result.stdout
    output(*shlex.split(result.stdout.splitlines()[-1].partition("heffter-tex")[2]))
    assert path.read_text() == fresh() + "\n"


def test_permissions_and_symlinks_are_kept():
    target = draft()
    target.chmod(0o640)
    Path("link.tex").symlink_to(target)
    output("sync", "link.tex")
    assert Path("link.tex").is_symlink() and target.stat().st_mode & 0o777 == 0o640
    assert "stale" not in target.read_text()


def assert_untouched(*paths):
    assert all(path.read_text() == REGION + "\n" for path in paths)
    assert not list(Path().glob(".heffter*"))


def test_a_read_only_file_stops_everything():
    first, locked = draft(), draft(name="b.tex")
    locked.chmod(0o444)
    assert "b.tex: it is read-only" in refusal("sync", first, locked)
    assert_untouched(first, locked)


@pytest.mark.parametrize(("step", "fails_at"), [("fsync", 3), ("replace", 2)])
@pytest.mark.parametrize(
    ("error", "status"), [(OSError(28, "No space left"), 2), (KeyboardInterrupt(), 130)]
)
def test_a_failure_halfway_loses_nothing(monkeypatch, step, fails_at, error, status):
    paths, real, calls = [draft(), draft(name="b.tex")], getattr(os, step), []

    def failing(*arguments):
        calls.append(arguments)
        if len(calls) == fails_at:
            raise error
        return real(*arguments)

    monkeypatch.setattr(os, step, failing)
    refusal("sync", *paths, status=status)
    assert_untouched(*paths)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("% heffter-tex: begin array -n 3 -t 9\nmy work", "b.tex:1: this begin has no end"),
        (
            "% heffter-tex: begin array -n 3 -t 9\nmy work\n" + REGION,
            "b.tex:1: this begin has no end",
        ),
        ("\n% heffter-tex: end", "b.tex:2: this end has no begin"),
        (REGION.replace("stale\n", "mine "), "would be lost"),
        (REGION.replace("begin", "bgein"), "not a directive"),
        (REGION.replace("-t 9", "-t 5"), "b.tex:1: t = 5 is not admissible"),
        (REGION.replace("array", "arary"), "one of array"),
        (REGION.replace("-t 9", "-t 9 --caption 'open"), "match its quotes"),
        (REGION.replace("-t 9", "-t 9 -o written.tex"), "No such option"),
        (REGION.replace("-t 9", "-t 9 --templates ."), "No such option"),
        (REGION.replace("-t 9", "-t 9 --help"), "No such option"),
        (REGION.replace("-t 9", "-t 9 ; touch written.tex"), "unexpected extra"),
        (REGION.replace("-n 3 -t 9", "--from -"), "is not a file"),
    ],
)
def test_a_bad_directive_is_refused_before_any_file_is_touched(text, message):
    good, bad = draft(), draft(text, "b.tex")
    assert message in refusal("sync", good, bad)
    assert_untouched(good)
    assert bad.read_text() == text and not Path("written.tex").exists()


def test_a_caption_is_only_text():
    path = draft(REGION.replace("-t 9", "-t 9 --caption '$(touch x) % heffter-tex: end \\iffalse'"))
    output("sync", path)
    output("sync", "--check", path)
    assert r"\caption{\ensuremath{\$}(touch x)" in path.read_text() and not Path("x").exists()


def test_directives_that_are_only_shown_are_left_alone():
    shown = "<!-- heffter-tex: begin array -n 3 -t 9 -->"
    for text, name in (
        (f"\\begin{{verbatim}}\n{REGION}\n\\end{{verbatim}}", "a.tex"),
        (f"`{shown}`\n```\n{shown}\n```", "a.md"),
    ):
        assert "no regions" in run("sync", draft(text, name)).stderr
        assert Path(name).read_text() == text


def test_markdown_in_a_legacy_code_page_still_gets_real_minus_signs():
    text = "Café\n<!-- heffter-tex: begin array -n 3 -t 9 -->\n<!-- heffter-tex: end -->\n"
    path = draft(text.encode("latin-1"), "a.md")
    output("sync", path)
    assert path.read_bytes().startswith(b"Caf\xe9\n") and b"&#8722;10" in path.read_bytes()
    assert "1 ok" in output("check", path)


def test_a_directive_reads_data_from_beside_its_manuscript():
    Path("paper").mkdir()
    draft(repr(H_5_3), "paper/mine.txt")
    path = draft(REGION.replace("-n 3 -t 9", "--from mine.txt"), "paper/a.tex")
    output("sync", path)
    assert "ok: H(5;3)" in output("check", path)
    draft(repr(NH_9), "paper/mine.txt")
    assert run("sync", "--check", path).exit_code == 1


@pytest.mark.parametrize("name", ["format-1.tex", "format-1.md"])
def test_the_directives_of_earlier_releases_still_work(name):
    path = draft((DATA / "stored" / name).read_bytes(), name)
    output("sync", path)
    assert "1 array, 1 ok" in output("check", path)


def test_a_manuscript_can_read_an_array_from_itself():
    path = draft(grid(H_5_3) + REGION.replace("-n 3 -t 9", "--from a.tex --sums"))
    output("sync", path)
    output("sync", "--check", path)
    assert "2 arrays, 2 ok" in output("check", path)


def test_a_region_within_a_markdown_list_stays_within_it():
    text = "- item\n\n  <!-- heffter-tex: begin array -n 3 -t 9 -->\n  <!-- heffter-tex: end -->\n"
    output("sync", path := draft(text, "a.md"))
    assert "\n  | $R_{1}$ | 1 |" in path.read_text() and "1 ok" in output("check", path)


def test_a_file_is_not_grown_beyond_what_can_be_read_again(monkeypatch):
    monkeypatch.setattr("heffter_tex.limits.FILE_BYTES", 300)
    text = "% heffter-tex: begin array -n 5 -t 10\n% heffter-tex: end\n"
    Path("a.tex").write_text(text)
    assert "would grow beyond the limit" in refusal("sync", "a.tex")
    assert Path("a.tex").read_text() == text


@pytest.mark.parametrize(("name", "mark"), [("a.tex", "%"), ("a.typ", "//")])
def test_one_name_for_two_arrays_is_refused(name, mark):
    region = REGION.replace("%", mark).replace("array", "values --name mine") + "\n"
    output("sync", draft(region + region.replace("-t 9", "-t n^2"), name))
    path = draft(clash := region + region.replace("-t 9", "-t 3"), name)
    assert f"{name}:4: another array's values already have the name mine" in refusal("sync", path)
    assert path.read_text() == clash


def test_replaced_text_of_the_author_is_printed():
    path = draft(REGION.replace("stale", "My proof."))
    assert "a.tex:1: this text was in the region, and has been replaced:\nMy proof." in (
        run("sync", path).stderr
    )
    draft(path.read_text().replace("-t 9", "-t 3", 1))
    assert run("sync", path).stderr == "a.tex: 1 region, refreshed\n"


def test_what_table_would_remark_sync_does_too():
    Path("mine.txt").write_text("[[1, 2, 3], [4, 5, 6], [7, 8, 9]]")
    path = draft(REGION.replace("-n 3 -t 9", "--from mine.txt --caption '$A$'"))
    remarks = run("sync", path).stderr
    assert "a.tex:1: Taking the array as" in remarks and "add --latex-text" in remarks


LONG = 'array -n 3 -t 6 --caption "A caption that goes on for a good while" --label tab:mine --sums'
PAPER = f"""% A remark of mine.
% heffter-tex: begin {LONG}
% heffter-tex: end
% heffter-tex: begin values -n 3 -t 6 --name three
% heffter-tex: end
% Another remark.

% heffter-tex: begin appendix -n 5 -t 10
% heffter-tex: end
"""


def latexindent(path, columns):
    need("latexindent")
    settings = f"-y=modifyLineBreaks:textWrapOptions:columns:{columns};comments:wrap:1"
    path.write_bytes(subprocess.check_output(["latexindent", "-m", settings, path]))


@pytest.mark.parametrize("columns", [50, 64, 80])
def test_after_latexindent_a_region_is_current_and_loses_no_option(columns):
    path = draft(PAPER)
    output("sync", path)
    latexindent(path, columns)
    formatted = path.read_text()
    assert LONG not in formatted
    output("sync", "--check", path)
    output("sync", path)
    assert path.read_text() == formatted and "2 arrays, 2 ok" in output("check", path)
    path.write_text(re.sub(r"\b10(?= +& 6)", "12", formatted))
    assert run("sync", "--check", path).exit_code == 1
    assert "12" in run("sync", path).stderr
    assert all(x in path.read_text() for x in (LONG, r"\label{tab:mine}", "A remark", "Another"))


def test_empty_regions_that_latexindent_ran_together_are_filled():
    path = draft(PAPER.partition("\n")[2])
    latexindent(path, 60)
    assert "3 regions, refreshed" in run("sync", path).stderr
    assert r"\label{tab:mine}" in path.read_text() and "Another remark" in path.read_text()


@pytest.mark.parametrize(("name", "mark"), [("a.tex", "%"), ("a.typ", "//")])
def test_a_directive_may_be_continued_at_any_word(name, mark):
    words = LONG.split()
    for cut in range(len(words)):
        first, second = " ".join(words[:cut]), " ".join(words[cut:])
        text = f"{mark} heffter-tex: begin {first}\n{mark} {second}\n{mark} heffter-tex: end\n"
        output("sync", path := draft(text, name))
        assert path.read_text().startswith(f"{mark} heffter-tex: begin {LONG}\n")


def test_a_fault_after_a_continued_directive_is_placed_in_the_file_as_it_is():
    text = "% heffter-tex: begin array\n% -n 3\n% -t 9\n% heffter-tex: end\n\n% heffter-tex: end\n"
    assert "a.tex:6: this end has no begin" in refusal("sync", draft(text))


def test_markdown_as_prettier_lays_it_out_is_current():
    path = draft(
        "<!-- heffter-tex: begin appendix -n 3 -t 9 -->\n<!-- heffter-tex: end -->\n", "a.md"
    )
    output("sync", path)
    text = path.read_text().replace("--:|", " -----: |").replace(" | ", "    | ")
    path.write_text(re.sub(r"(?<!\*)\*(?!\*)", "_", text))
    output("sync", "--check", path)
    path.write_text(text.replace("| −10 ", "| 10 "))
    assert run("sync", "--check", path).exit_code == 1


def test_a_row_that_is_commented_out_is_stale():
    output("sync", path := draft(REGION))
    path.write_text(path.read_text().replace("\n-4 &", "\n% -4 &"))
    assert run("sync", "--check", path).exit_code == 1


def test_an_edit_is_shown_and_what_is_merely_out_of_date_is_not():
    output("sync", path := draft(REGION))
    written = path.read_text().replace("begin array -n 3 -t 9", "begin array -n 5 -t 10")
    path.write_text(written)
    assert run("sync", path).stderr.count("\n") == 1
    path.write_text(written.replace("\n-4 &", "\n\\rowcolor{red} -4 &"))
    shown = run("sync", path).stderr
    assert r"\rowcolor{red} -4 & 13 & 5" in shown and "7 & 11" not in shown


STORED = sorted(
    path.name for path in (DATA / "stored").glob("format-*.*") if path.suffix != ".json"
)


@pytest.mark.parametrize("name", STORED)
def test_stored_regions_are_current_unless_a_number_is_wrong(name):
    stored = (DATA / "stored" / name).read_text()
    output("check", path := draft(stored, name))
    output("sync", "--check", path)
    numbers = list(re.finditer(r"(?<=[&|] )\d+(?= )|(?<=genus~\$)\d+|(?<=, \")\d+", stored))
    assert numbers
    for number in numbers[:: len(numbers) // 5 + 1]:
        draft(f"{stored[: number.start()]}{int(number[0]) + 1}{stored[number.end() :]}", name)
        assert run("sync", "--check", path).exit_code == 1


def test_a_region_of_format_1_is_restyled_without_remark():
    path = draft((DATA / "stored" / "format-1-every-kind.tex").read_text())
    assert run("sync", path).stderr.count("\n") == 1 and "catcode" not in path.read_text()


def test_a_formula_that_a_formatter_escaped_is_stale():
    text = (
        "<!-- heffter-tex: begin array -n 3 --sums --highlight 1,1 -->\n<!-- heffter-tex: end -->\n"
    )
    output("sync", path := draft(text, "a.md"))
    right = path.read_text()
    for was, escaped in (("C_{1}", r"C\_{1}"), (r"\Sigma", r"\\Sigma"), ("**1**", r"\*\*1\*\*")):
        path.write_text(right.replace(was, escaped))
        assert run("sync", "--check", path).exit_code == 1


@pytest.mark.parametrize("name", ["paper.tex", "paper.md", "paper.typ"])
@pytest.mark.parametrize("folder", ["format-1-regions", "format-2-regions"])
def test_a_region_of_any_release_is_stale_if_a_number_or_a_sign_is_wrong(folder, name):
    shutil.copy(DATA / "stored" / folder / "h34.txt", ".")
    stored = (DATA / "stored" / folder / name).read_text()
    signs = re.finditer(r'(?<=[&|,] )[-−](?=\d)|(?<=")−', stored)
    figures = re.finditer(r"(?:(?<=K_[{(])|(?<=genus~\$)|(?<=[RC]_[{(]))\d", stored)
    for places, wrong in ((list(signs), ""), (list(figures), "77")):
        for place in places[:: len(places) // 4 + 1]:
            draft(stored[: place.start()] + wrong + stored[place.end() :], name)
            assert run("sync", "--check", name).exit_code == 1, stored[place.start() :][:60]


def test_a_region_is_stale_if_it_says_less_or_its_directive_asks_for_more():
    stored = (DATA / "stored" / "format-1.tex").read_text()
    for edit in (("R_{2} & 28 & 8 & 16", ""), ("--float\n", "\n"), ("In panels}", "}")):
        assert run("sync", "--check", draft(stored.replace(*edit, 1))).exit_code == 1


def test_a_tour_is_stale_if_only_its_arrows_are():
    output("sync", path := draft(REGION.replace("array", "tour-figure")))
    other = output("table", "tour-figure", "-n", 3, "-t", 9, "--row-directions=-++")
    lines = path.read_text().split("\n")
    path.write_text("\n".join([*lines[:2], other.partition("\n")[2], lines[-1]]))
    assert run("sync", "--check", path).exit_code == 1


def test_an_end_of_the_document_in_a_branch_hides_no_region():
    branch = "\\ifthenelse{\\boolean{short}}{\n\\end{document}\n}{}\n"
    assert run("sync", "--check", draft(branch + REGION)).exit_code == 1
    assert "no regions" in run("sync", draft("{\\} } % {\n\\end{document}\n" + REGION)).stderr


def test_directives_in_indented_code_and_raw_blocks_are_left_alone():
    pair = "    <!-- heffter-tex: begin array -n 3 -->\n    <!-- heffter-tex: end -->\n"
    typst = REGION.replace("%", "//")
    for text, name in (
        (f"Write this:\n\n{pair}", "a.md"),
        (f"```typ\n{typst}\n```", "a.typ"),
        (f"/*\n{typst}\n*/", "a.typ"),
    ):
        assert "no regions" in run("sync", draft(text, name)).stderr
    for text, name in ((f"1.  In a list:\n\n{pair}", "a.md"), (f'#"`"\n{typst}\n#"`"', "a.typ")):
        assert "1 region, refreshed" in run("sync", draft(text, name)).stderr


def test_a_comment_that_starts_with_dashes_is_no_option():
    result = run("sync", draft(REGION.replace("stale", "% -- ask Ann about this")))
    assert result.exit_code == 0 and "% -- ask Ann about this" in result.stderr


def test_a_backslash_in_a_path_is_kept():
    Path("sub").mkdir()
    draft(repr(H_5_3), "sub/two.txt")
    draft(repr(NH_9), "subtwo.txt")
    output("sync", path := draft(REGION.replace("-n 3 -t 9", r"--from sub\two.txt")))
    assert "H(5;3)" in path.read_text()


@pytest.mark.parametrize(
    ("text", "told"),
    [
        ("It is as follows.\n@\n", True),
        ("\n@\nAs we see", True),
        ("It is as follows.\n\n@\n\nAs we see", False),
        ("Thus\n\\begin{center}\n@\n\\end{center}", False),
        ("\\[ A =\n@\n\\]", False),
        ("\\noindent\n@", False),
    ],
)
def test_a_box_in_the_middle_of_a_paragraph_is_pointed_out(text, told):
    said = run("sync", draft(text.replace("@", REGION))).stderr
    assert ("a.tex:2: this region is a box in the middle of a paragraph" in said) == told
    assert (
        "box" not in run("sync", draft(text.replace("@", REGION.replace("9", "9 --float")))).stderr
    )


def test_markdown_takes_captions_and_values_through_pandoc():
    need("pandoc")
    assert "Give pandoc the Markdown fragments" in (ROOT / "docs" / "embedding.md").read_text()
    text = "".join(
        output("table", *words, "-n", 3, "-t", 9, "--format", "markdown") + "\n"
        for words in (["array", "--caption", "My array"], ["values"])
    )
    subprocess.run(["pandoc", draft(text, "a.md"), "-o", "a.docx"], check=True)
    word = subprocess.check_output(["pandoc", "a.docx", "-t", "plain"], text=True)
    assert "My array" in word and re.search(r"genus +106", word)
