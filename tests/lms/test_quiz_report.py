"""Reading Moodle's response report. The reports are synthetic, laid out as Moodle's source writes them."""

import csv
import re
from itertools import cycle
from pathlib import Path

import openpyxl
import pytest

from grader.course.copying import find_copying
from grader.course.folder import Folder
from grader.course.issued import Issued
from grader.course.standing import standings
from tests.cli.course import HOMEWORK, ORIGINAL_WALL, by_student, issue, pdf_text, rows, run, scores, write
from tests.lms.quiz_readers import read_moodle, visible

ENGLISH = ["Last name", "First name", "ID number", "Status", "Started", "Completed", "Duration", "Grade/10.00"]
PEOPLE = {"007": ("Test", "Ana"), "008": ("Test", "Ben"), "s9": ("Test", "Cy")}
UNCONVERTED = ["3.89e7", "38600", "93.7", "26.2", "46.1"]


@pytest.fixture(autouse=True)
def scratch_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def exported(flags=""):
    """The questions of each category."""
    run(f"export hw --to moodle --out m.xml {flags}")
    return list(read_moodle("m.xml").values())


def flattened(question):
    """As Moodle does it: headings in capitals, and a line or two for each block and each cell of a table."""
    markup = re.sub(r"<(h\d|strong|th)\b[^>]*>(.*?)</\1>", lambda found: found[2].upper(), question.markup)
    return "\n\n".join(filter(None, map(visible, re.split(r"</(?:p|td|tr|div)>|<br/>", markup))))


def right(question):
    def answer(box):
        if box.options:
            return next(text for index, text in enumerate(box.options) if box.mark(index)[0])
        return f"{(box.ranges[0][0] + box.ranges[0][1]) / 2:.6g}"

    return [answer(box) for box in question.boxes]


def summary(answers, label="part {}:"):
    if isinstance(answers, str):
        return answers
    return "; ".join(f"{label.format(number)} {text}" for number, text in enumerate(answers, 1)).strip()


def attempt(student, *work, day=3, status="Finished", label="part {}:"):
    """Each piece of work is a question, or a question and its answers."""
    pairs = [one if isinstance(one, tuple) else (one, right(one)) for one in work]
    done = [f"{day} March 2026  2:05 PM", "5 mins", "7.00"] if day else ["-"] * 3
    cells = [cell for q, answers in pairs for cell in (flattened(q), summary(answers, label), summary(right(q), label))]
    return [*PEOPLE[student], student, status, "1 March 2026  2:00 PM", *done, *cells]


def report(*attempts, name="report.csv", first=ENGLISH, words=("Question", "Response", "Right answer"), **dialect):
    slots = (len(attempts[0]) - len(first)) // 3
    table = [[*first, *(f"{word} {slot + 1}" for slot in range(slots) for word in words)], *attempts]
    without = dialect.pop("without", ())
    table = [
        [cell for title, cell in zip(table[0], row, strict=False) if not title.startswith(without)] for row in table
    ]
    with Path(name).open("w", encoding="utf-8-sig", newline="") as stream:
        csv.writer(stream, **dialect).writerows(table)
    return table


def grade(name="report.csv", status=0):
    return run(f"grade hw {name} --no-pdf", status)


def details(student="007"):
    return {row["part"]: row for row in rows("hw/details.csv") if row["student_id"] == student}


def test_each_student_is_marked_on_the_variants_that_moodle_dealt():
    issue(HOMEWORK + "formula_sheet: true\n")
    walls, spheres = exported("--variants 5")
    report(
        attempt("007", spheres[4], walls[3]),
        attempt("008", walls[3], spheres[0]),
        attempt("s9", (walls[0], "-"), spheres[1]),
        ["Overall average", *[""] * 6, "7.00", *[""] * 6],
    )
    assert Path("report.csv").read_text(encoding="utf-8").count("\n") > 400
    run("grade hw report.csv")
    assert scores() == {"007": 15, "008": 15, "s9": 7}
    assert by_student("hw/grades.csv")["007"]["variant"] == f"{walls[3].name[:7]} {spheres[4].name[:7]}"
    speed = re.search(r"[\d.]+ km/h", walls[3].text)[0]
    assert speed in pdf_text("hw/feedback/007.pdf")
    assert Path("hw/class-report.pdf").exists()
    assert rows("hw/review.csv") == []
    before = Path("hw/record.json").read_bytes()
    grade()
    assert Path("hw/record.json").read_bytes() == before


def test_a_slip_is_named_and_followed_through():
    issue(ORIGINAL_WALL + "marking: {units_required: true, decimal_mark: ','}\n")
    ((wall,),) = exported()
    report(attempt("007", (wall, UNCONVERTED)), attempt("008", (wall, ["1.08x10^7", "13,400", "32,4", "9080 W", ""])))
    grade()
    assert [row["verdict"] for row in details().values()] == ["incorrect"] + ["follow-through"] * 4
    assert details()["1.Re"]["mistake"] == "unconverted-V"
    assert [row["verdict"] for row in details("008").values()] == ["correct"] * 4 + ["blank"]
    assert {row["score"] == row["points"] for row in list(details("008").values())[:4]} == {True}
    assert details("008")["1.h"]["typed"] == "32,4"


@pytest.mark.parametrize(
    ("typed", "verdict"),
    [
        ("2.5", "correct"),
        ("2,5", "correct"),
        ("0.25e1", "correct"),
        ("25*10^-1", "correct"),
        ("2.5 W", "correct"),
        ("2.5 mW", "correct"),
        ("0.0025 W", "correct"),
        ("0.0025", "incorrect"),
        ("2.5 kg", "wrong-dimension"),
        ("no idea", "unreadable"),
    ],
)
def test_a_scaled_blank_is_read_in_its_scale(typed, verdict):
    write(
        "own.yaml",
        "id: own\ntitle: Own\ntopic: plates\nstatement: It takes {{ P }}.\n"
        "givens:\n  P: {unit: W, original: 5, from: 5, to: 6, step: 1}\n"
        "steps:\n  leak: {say: Leak, is: P / 2000, unit: W, points: 1}\n",
    )
    issue("title: T\nproblems:\n  - {problem: own.yaml, givens: {P: 5 W}}\n")
    ((question,),) = exported()
    assert question.boxes[0].scale == 0.001
    report(attempt("007", (question, [typed])))
    grade()
    assert (details()["1.leak"]["verdict"], details()["1.leak"]["typed"]) == (verdict, typed)


def test_options_are_read_by_their_letters():
    issue("title: T\nproblems:\n  - convection-concepts\n  - {problem: wall-heat-loss, multiple_choice: [Re, Q]}\n")
    concepts, walls = exported()
    wrong = [
        next(o for o in box.options if o != key) for box, key in zip(concepts[1].boxes, right(concepts[1]), strict=True)
    ]
    report(attempt("007", concepts[2], walls[1]), attempt("008", (concepts[1], wrong), (walls[0], "-")))
    grade()
    assert {row["verdict"] for row in details().values()} == {"correct"}
    assert {row["verdict"] for row in details("008").values()} == {"incorrect", "blank"}


@pytest.mark.parametrize(("policy", "score"), [("last", 1), ("first", 7), ("best", 8)])
def test_one_finished_attempt_counts(policy, score):
    issue(f"title: T\nattempts: {policy}\nproblems: [wall-heat-loss]\n")
    (walls,) = exported()
    report(
        attempt("007", (walls[0], [right(walls[0])[0], "", "", "", ""]), day=12),
        attempt("007", (walls[1], ["", *right(walls[1])[1:]]), day=4),
        attempt("007", walls[2], day=5),
        attempt("007", walls[0], day=None, status="In progress"),
        attempt("008", walls[0], day=None, status="Never submitted"),
        [*PEOPLE["s9"], "s9", *["-"] * 8],
    )
    assert "not graded, since the attempt was not submitted" in grade().stderr
    assert scores() == {"007": score, "008": None, "s9": None}


def test_a_report_in_another_language_with_semicolons():
    issue(ORIGINAL_WALL)
    ((wall,),) = exported()
    first = [
        "Nom de famille",
        "Prénom",
        "Numéro d’identification",
        "Statut",
        "Commencé",
        "Terminé",
        "Durée",
        "Note/10,00",
    ]
    commas = [text.replace(".", ",") for text in right(wall)]
    attempts = [
        attempt("007", (wall, commas), status="Terminée", label="partie {} :"),
        attempt("008", wall, status="En cours", day=None),
    ]
    report(*attempts, first=first, words=("Question", "Réponse", "Réponse correcte"), delimiter=";")
    grade()
    assert scores() == {"007": 8, "008": None, "s9": None}


def test_a_workbook_without_right_answers_or_ids():
    issue(ORIGINAL_WALL)
    ((wall,),) = exported()
    book = openpyxl.Workbook()
    for row in report(attempt("008", wall), without=("Right", "ID")):
        book.active.append(row)
    book.save("report.xlsx")
    grade("report.xlsx")
    assert scores()["008"] == 8


@pytest.mark.parametrize(
    ("without", "cause"), [("Question", "no question text"), ("Response", "no column of responses")]
)
def test_a_report_that_lacks_columns_is_refused(without, cause):
    issue(ORIGINAL_WALL)
    report(attempt("007", exported()[0][0]), without=without)
    message = grade(status=1).stderr
    assert cause in message
    assert "tick `question text`" in message
    assert scores()["007"] is None


def test_rows_that_do_not_fit_the_export_are_set_aside():
    issue()
    walls, spheres = exported()
    foreign = [cell.replace(walls[0].name[:7], "AAA-AAA") for cell in attempt("007", walls[0], spheres[0])]
    report(
        foreign,
        attempt("007", walls[0], walls[1]),
        attempt("007", (walls[0], ["1; part 2: 5", "2", "3", "4", "5"]), spheres[0]),
        attempt("008", walls[0], spheres[0]),
    )
    grade(status=1)
    assert scores() == {"007": None, "008": 15, "s9": None}
    set_aside = [row for row in rows("hw/review.csv") if row["kind"] == "set aside"]
    for row, cause in zip(set_aside, ["code AAA-AAA", "two questions for problem 1", "the 5 parts"], strict=True):
        assert cause in row["cause"]
        assert "part 1:" in row["text"]


def test_other_questions_are_skipped_and_quizzes_add_up():
    issue()
    walls, spheres = exported()
    report([*attempt("007", spheres[1]), "Any comments?", "None", "-"])
    told = grade().stderr
    assert "without a variant code were not read" in told
    assert "no question for problem 1" in told
    assert (scores()["007"], by_student("hw/grades.csv")["007"]["max_score"]) == (7, "15")
    report(attempt("007", walls[2], day=9), name="second.csv")
    grade("second.csv")
    assert scores()["007"] == 15


@pytest.mark.parametrize(
    "assignment",
    [
        HOMEWORK + "shuffle: true\n",
        HOMEWORK + "versions: 2\n",
        "title: T\nproblems:\n  - {pick: 2, from: [wall-heat-loss, ice-sphere, steam-pipe], points: 7.5}\n",
    ],
)
def test_shuffled_pooled_and_unnamed_papers(assignment):
    issue(assignment, **({"roster": None} if "versions" in assignment else {}))
    first, second = exported("--variants 4")
    # A pool's place may hold fewer questions than there are students.
    report(*map(attempt, PEOPLE, cycle(second), cycle(reversed(first))))
    run("grade hw report.csv")
    for row in rows("hw/grades.csv"):
        assert sum(float(text) for column, text in row.items() if "." in column and text) == pytest.approx(
            15, abs=0.001
        )
        assert float(row["score"]) == pytest.approx(15, abs=0.001)


def test_overrides_drops_and_regrades_apply():
    issue(ORIGINAL_WALL)
    ((wall,),) = exported()
    report(attempt("007", (wall, UNCONVERTED)))
    run("drop hw 1.Q2 --no-pdf")
    assert len(exported()[0][0].boxes) == 4
    grade()
    assert scores()["007"] == 5, "the earlier export is still read"
    run("override hw 007 1.Re --points 0.5 --no-pdf")
    run("regrade hw --policy follow_through=50% --apply --no-pdf")
    assert scores()["007"] == 3
    run("regrade hw hw.yaml --apply --no-pdf")
    assert scores()["007"] == 5.5


def test_an_override_stays_with_its_variant():
    issue("title: T\nproblems: [wall-heat-loss]\n")
    (walls,) = exported()
    earlier = attempt("007", (walls[0], ["?", *right(walls[0])[1:]]))
    report(earlier)
    grade()
    run(f"override hw 007 1.Re --answer {right(walls[0])[0]} --no-pdf")
    assert scores()["007"] == 8
    report(earlier, attempt("007", walls[1], day=9))
    grade()
    assert {row["verdict"] for row in details().values()} == {"correct"}
    assert "made for another variant" in rows("hw/review.csv")[0]["cause"]
    run("override hw 007 1.Re --remove --no-pdf")
    assert {row["kind"] for row in rows("hw/review.csv")} == {"missing"}


def test_the_copy_check_leaves_quiz_attempts_alone():
    issue(HOMEWORK + "secret: copying\n")
    walls, spheres = exported()
    # Each answers one variant with the key of another, which is some classmate's paper.
    report(
        *(
            attempt(s, (walls[i], right(walls[i - 1])), (spheres[i], right(spheres[i - 1])))
            for i, s in enumerate(PEOPLE)
        )
    )
    run("grade hw report.csv")
    issued = Issued(Folder(Path("hw")).load())
    assert find_copying(issued, standings(issued.record)) == []
