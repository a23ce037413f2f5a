"""Calls the commands, and saves one clause in each form that `import` reads."""

import json
import zipfile
from xml.sax.saxutils import escape

from click.testing import CliRunner

from analyzer.cli import analyze, rules

W = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
HEAD = [["St", "Procedure", "Message Sequence", "TP", "Verdict"], ["", "", "U - S", "Message", "", ""]]
COLUMNS = ["Information Element", "Value/remark", "Comment", "Reference", "Condition"]


def mcx_rules(*arguments, **options):
    return CliRunner().invoke(rules.main, list(map(str, arguments)), catch_exceptions=False, **options)


def mcx_analyze(*arguments):
    """The run, and its JSON result if it got that far."""
    done = CliRunner().invoke(analyze.main, [*map(str, arguments), "--no-html", "--json", "-"], catch_exceptions=False)
    return done, json.loads(done.stdout) if done.exit_code != 2 else None


def saved(path, text):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


# A clause is a list of paragraphs and tables; a table is a list of rows.


def as_tab_led(clause):
    def table(rows):
        return "\n\n".join("\n".join(f"\t{cell}" for cell in row) for row in rows) + "\n"

    return "\n\n".join(block.replace("\t", "\n") if isinstance(block, str) else table(block) for block in clause)


def as_loose(clause):
    cells = (
        [block.replace("\t", " ")] if isinstance(block, str) else (c for row in block for c in row) for block in clause
    )
    return "\n\n".join(cell.strip() for block in cells for cell in block if cell.strip())


def as_pasted(clause):
    return "\n".join(block if isinstance(block, str) else "\n".join(map("\t".join, block)) for block in clause)


def run(text):
    pieces = (f'<w:t xml:space="preserve">{escape(piece)}</w:t>' for piece in text.split("\t"))
    return f"<w:r>{'<w:tab/>'.join(pieces)}</w:r>"


def paragraph(text):
    """As Word stores it: split into runs, with symbols for arrows, hard spaces and hyphens, and tracked changes."""
    if text.strip() in ("-->", "<--"):
        return f'<w:p><w:r><w:sym w:font="Wingdings" w:char="{"F0E0" if ">" in text else "F0DF"}"/></w:r></w:p>'
    text = text.replace("Table ", "Table\u00a0").replace("SIP ", "SIP\u00a0")
    first, second = text[: len(text) // 2], text[len(text) // 2 :]
    return (
        f'<w:p><w:pPr><w:tabs><w:tab w:val="left" w:pos="9"/></w:tabs></w:pPr>'
        f"{'<w:r><w:noBreakHyphen/></w:r>'.join(map(run, first.split('-')))}"
        "<w:del><w:r><w:delText>struck</w:delText><w:tab/></w:r></w:del><w:moveFrom><w:r><w:t>moved</w:t></w:r></w:moveFrom>"
        "<w:r><w:rPr><w:vanish/></w:rPr><w:t>hidden</w:t></w:r><w:r><w:instrText>REF x</w:instrText></w:r>"
        f"<w:ins>{run(second)}</w:ins></w:p>"
    )


def cell(text, settings=""):
    paragraphs = "".join(map(paragraph, text.split("\n")))
    return f"<w:tc><w:tcPr>{settings}</w:tcPr>{paragraphs}</w:tc>"


def word_table(rows):
    xml = []
    for index, row in enumerate(rows):
        settings = [""] * len(row)
        if rows[0][0] == "St" and index == 0:
            settings = [
                '<w:gridSpan w:val="2"/>' if c == "Message Sequence" else '<w:vMerge w:val="restart"/>' for c in row
            ]
        elif rows[0][0] == "St" and index == 1:
            settings = ["" if c else "<w:vMerge/>" for c in row]
        elif len(row) == 1:
            settings = ['<w:gridSpan w:val="6"/>']
        xml.append(f"<w:tr>{''.join(map(cell, row, settings))}</w:tr>")
    struck = "".join(map(cell, ["99", "A deleted step.", "-->", "SIP INFO", "-", "-"]))
    xml.insert(3, f"<w:tr><w:trPr><w:del/></w:trPr>{struck}</w:tr>")
    return f"<w:tbl>{''.join(xml)}</w:tbl>"


def save_docx(path, body, prolog=""):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("word/document.xml", f'{prolog}<w:document xmlns:w="{W}"><w:body>{body}</w:body></w:document>')
    return path


def save_as(form, clause, folder):
    if form == "docx":
        body = "".join(paragraph(block) if isinstance(block, str) else word_table(block) for block in clause)
        return save_docx(folder / "clause.docx", f"<w:sdt><w:sdtContent>{body}</w:sdtContent></w:sdt>")
    return saved(folder / "clause.txt", {"tab-led": as_tab_led, "loose": as_loose, "pasted": as_pasted}[form](clause))


FORMS = ("docx", "tab-led", "loose", "pasted")
