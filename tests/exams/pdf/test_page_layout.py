from pypdf import PdfReader

from tutor.exams.pdf.table_layout import fit_to_page


def test_a_wide_table_is_split_and_each_part_names_its_rows():
    grid = [[name, *(f"{name}{column:09}" for column in range(15))] for name in "hab"]
    first, second = fit_to_page(grid)
    assert [left + right[1:] for left, right in zip(first.rows, second.rows, strict=True)] == grid
    assert [row[0] for row in second.rows] == ["h", "a", "b"]


def test_where_headings_must_wrap_the_longest_numbers_get_the_most_room():
    (part,) = fit_to_page([["size", *["a long heading"] * 8], ["L", *["1"] * 7, "123456789012"]])
    assert part.shares[-1] > max(part.shares[:-1])


def test_a_long_narrow_table_is_folded_and_reads_downwards():
    grid = [["n", "square"], *([str(n), str(n * n)] for n in range(50))]
    (part,) = fit_to_page(grid)
    assert part.rows[0] == ["n", "square"] * 3
    unfolded = [row[start : start + 2] for start in (0, 2, 4) for row in part.rows[1:]]
    assert unfolded == [*grid[1:], ["", ""]]


def test_a_long_name_and_title_stay_in_the_running_head(course):
    course.spec.write_text(course.spec.read_text().replace("Test exam", "Resit in Mechanics " * 6))
    course.build(1, pdf=True, name="Maximiliane von Hohenlohe " * 7)
    page, heights = PdfReader(course.exam / "papers/0001.pdf").pages[1], set()

    def note(text, matrix, inner, *_):
        if "Resit" in text or "Hohenlohe" in text:
            heights.add(round(matrix[5] + matrix[3] * inner[5]))

    page.extract_text(visitor_text=note)
    assert len(heights) == 2 and max(heights) < page.mediabox.height - 20
