"""Queries as students type them, on the built-in catalog."""

import pytest

from tutor.catalog.folders import find_folders
from tutor.catalog.index import cache_path, read_index
from tutor.catalog.search.contents import read_contents
from tutor.catalog.search.finder import Finder, topic_called
from tutor.catalog.search.thesaurus import thesaurus
from tutor.language import Refusal


@pytest.fixture(scope="module")
def index():
    return read_index(find_folders())


@pytest.fixture(scope="module")
def ids(index):
    finder = Finder(index, read_contents(find_folders()))
    return lambda query: [entry.id for entry in finder.find(query).entries]


AMONG_THE_FIRST_THREE = {
    "k26-1": "Schweißnaht|fillet|Kehlnahtdicke|welding",
    "mz-253": "Knicksicherheitsnachweis|Knicken|Ausknicken|bukling|Kniken|Stabilität|column buckling",
    "mz-086": "Flächenmoment|Flächenträgheitsmoment|Flächenmoment 2. Grades|Wiederstandsmoment|area moment of inertia",
    "mz-285": "Mises-Spannung|von Mises|GEH|van Mises|von-Mises-Spannung|Vergleichsspannung nach Mises",
    "mz-097": "Satz von Steiner|parallel axis|Steiner'scher Satz|parallel-axis theorem",
    "dose-parallel-key": "Passfeder|Paßfedern|key|feather key",
    "mz-011": "Hooke|Hooksches Gesetz|Young's modulus|E-Modul",
    "mz-027": "Wöhlerkurve|Woehler|S-N curve",
    "mz-124": "Mohrscher Kreis|Mohr's circle",
    "mz-127": "Kragbalken|cantilever beam",
    "mz-042": "Presspassung|interference fit",
    "mz-180": "Festlager|Loslager",
    "mz-225": "Biegelinie|wie berechne ich die Durchbiegung|Durchbigung",
    "k26-9": "Federkonstante|springs in series|Reihenschaltung",
    "k26-4": "bolt preload|Schrauben Vorspannung",
    "mz-254": "Euler Fall 2|Euler Knickung|omega|ω-Verfahren|Tetmayer|Aufgabe 254",
}


@pytest.mark.parametrize(
    ("query", "wanted"),
    [(query, key) for key, all in AMONG_THE_FIRST_THREE.items() for query in all.split("|")],
)
def test_the_exercise_that_is_meant_comes_early(ids, query, wanted):
    assert wanted in ids(query)[:3]


@pytest.mark.parametrize(
    "spellings",
    [
        "Schweißnaht|SCHWEISSNAHT|Schweisnaht|schweissnaehte|Schweißnähte",
        "Flächenträgheitsmoment|flaechentraegheitsmoment|flachentragheitsmoment|Flächenträgheitsmomnet",
        "Träger|Tra\u0308ger|Trägern",
        "centre of gravity|center of gravity",
        "Schraube|Schrauben|Schraubenberechnung",
        "mz-254|254|MZ 254|mz254",
    ],
)
def test_spellings_find_the_same(ids, spellings):
    first, *others = (set(ids(query)) for query in spellings.split("|"))
    assert first and all(other == first for other in others)


@pytest.mark.parametrize(
    "query", ["xyzzy", "asdf", "banana", "Kuchen", "Photosynthese", "Bredt", "Mathe", "???", "x" * 9999]
)
def test_nonsense_and_what_the_catalog_lacks_find_nothing(ids, query):
    assert ids(query) == []


def test_a_topic_ranks_above_a_mention(ids, index):
    on_topic = {entry.id for entry in index.entries if "buckling" in entry.topics}
    found = ids("Knicken")
    assert len(found) > len(on_topic) + 1 and on_topic <= set(found[: len(on_topic) + 1])


def test_words_narrow(ids):
    assert set() < set(ids("Welle Passfeder")) == set(ids("Welle")) & set(ids("Passfeder"))


def test_no_beginning_of_a_word_finds_nothing(ids):
    for word in (
        "Flächenträgheitsmoment",
        "Durchbiegung",
        "buckling",
        "Schweißnaht",
        "Presspassung",
        "Mises",
    ):
        assert all(ids(word[:length]) for length in range(2, len(word))), word


def test_the_thesaurus_has_no_empty_phrase():
    assert thesaurus().others([]) == []


@pytest.mark.parametrize(
    ("name", "topic"),
    [
        ("Knicken", "buckling"),
        ("WELDS", "welds"),
        ("Schweißnaht", "welds"),
        ("Welle", "shafts"),
        ("Welle-Nabe", "hubs"),
        ("Kleben", "bonding"),
        ("Bieggung", "bending"),
    ],
)
def test_a_topic_is_known_by_any_of_its_names(index, name, topic):
    assert topic_called(index, name) == topic


def test_every_topic_is_known_by_both_its_titles(index):
    for topic, titles in index.topics.items():
        assert {topic_called(index, title) for title in titles} == {topic}


@pytest.mark.parametrize("name", ["cooking", "", "b", "stress welds"])
def test_an_unknown_topic_is_refused_with_the_known_ones(index, name):
    with pytest.raises(Refusal, match=r"buckling +Buckling"):
        topic_called(index, name)


def test_own_exercises_are_searched_and_read_again_when_they_change(command, axle_file):
    def found():
        return [
            e["id"] for e in command("list", "--search", "Zeppelin", "--json", "--exercises", folder).json
        ]

    folder, text = axle_file.parent, axle_file.read_text(encoding="utf-8")
    assert found() == []
    changed = text.replace('statement.de = """', 'statement.de = """Am Zeppelinmast. ')
    axle_file.write_text(changed, encoding="utf-8")
    assert found() == ["stub-axle"]
    cache_path().with_name("search.json").write_bytes(b"damaged\n{")
    assert found() == ["stub-axle"]


def test_the_command_combines_words_and_topic(command):
    everything = command("list", "--json").json
    found = command("list", "--search", "Steiner", "--topic", "Schweißen", "--json").json
    assert found and all(entry in everything and "welds" in entry["topics"] for entry in found)
    assert command("list", "--search", "xyzzy") == (0, "", "Nothing found.\n")
    assert command("list", "--topic", "cooking").status == 1
