"""Writes what is handed out, and the keys."""

from collections.abc import Iterable, Iterator
from contextlib import closing
from io import BytesIO
from pathlib import Path

from tutor.exams.answers.sheet_writing import exam_sheet
from tutor.exams.built_exam import Exam
from tutor.exams.pdf.booklets import key_booklet, paper_booklet
from tutor.exams.pdf.typesetter import Typesetter
from tutor.exams.tracking import Track
from tutor.language import Text


def print_exam(exam: Exam, pdfs: bool, track: Track) -> None:
    """`exam.folder` is a stage that nobody reads yet, so plain writes are safe."""
    cover, issued = exam.file.cover, exam.file.papers
    papers = [exam.paper(paper) for paper in issued]
    for paper, own in zip(papers, issued, strict=True):
        _write(exam.folder / "answers" / f"{own.file}.toml", exam_sheet(paper, cover.title).encode())
    if not pdfs:
        return
    booklets = (
        b for paper in papers for b in (paper_booklet(paper, cover, exam.marking.rules), key_booklet(paper))
    )
    typeset = Typesetter(cover.title, exam.lang).pdfs(booklets)

    def written() -> Iterator[bytes]:
        for own in track(issued, len(issued), Text("Bögen", "Papers")):
            _write(exam.folder / "papers" / f"{own.file}.pdf", pdf := next(typeset))
            _write(exam.folder / "private" / "keys" / f"{own.file}.pdf", next(typeset))
            yield pdf

    with closing(typeset):
        _bind(written(), exam.folder / "print.pdf")


def _write(path: Path, data: bytes) -> None:
    path.parent.mkdir(exist_ok=True)
    path.write_bytes(data)


def _bind(papers: Iterable[bytes], target: Path) -> None:
    """Typst would need gigabytes to set a class as one document."""
    from pypdf import PdfReader, PdfWriter

    bound = PdfWriter()
    for pdf in papers:
        if len(bound.pages) % 2:  # printed on both sides, every paper starts on a sheet of its own
            bound.add_blank_page()
        reader = PdfReader(BytesIO(pdf))
        for page in reader.pages:
            bound.add_page(page)
        bound.reset_translation(reader)
    bound.write(target)
