from itertools import combinations
from pathlib import Path

import pytest
from pypdf import PdfReader

import grader
from grader.course.folder import Folder
from grader.course.issued import Issued
from tests.cli.course import HOMEWORK, ROSTER, by_student, issue, pdf_text, refused, rows, run, scores, write


def posed(out="hw"):
    issued = Issued(Folder(Path(out)).load())
    return {owner: issued.pose(paper) for owner, paper in issued.record.papers.items()}


def assert_the_key_earns_full_marks(total):
    run("grade hw hw/key.csv --no-pdf")
    assert {(float(row["score"]), float(row["max_score"])) for row in rows("hw/grades.csv")} == {(total, total)}


def test_the_smallest_assignment():
    issue()
    columns = "student_id name 1.Re 1.Nu 1.h 1.Q 1.Q2 2.Re 2.Nu 2.h 2.Q 2.m_dot"
    assert list(rows("hw/responses.csv")[0]) == list(rows("hw/key.csv")[0]) == columns.split()
    sheet = pdf_text("hw/sheets/007.pdf")
    assert all(text in sheet for text in ("Ana Test", "007", "Properties of air"))
    assert "Ben Test" in pdf_text("hw/key.pdf")
    assert len({row["1.Q"] for row in rows("hw/key.csv")}) == 3
    assert_the_key_earns_full_marks(15)


@pytest.mark.parametrize("units", ["SI", "US"])
def test_the_key_of_the_whole_bank_earns_full_marks(units):
    problems = grader.list_problems()
    issue(
        f"title: All\nunits: {units}\nsecret: x\nproblems: [{', '.join(p.id for p in problems)}]\n",
        "student_id,name\n1,A\n",
    )
    assert_the_key_earns_full_marks(sum(step.points for p in problems for step in p.steps.values()))


def test_draws_do_not_depend_on_the_roster_but_do_on_the_secret():
    issue()
    issue(roster="student_id,name\nnew,N\ns9,Cy Test\n", out="again")
    issue(HOMEWORK + "secret: another\n", out="other")
    assert by_student("hw/key.csv")["s9"] == by_student("again/key.csv")["s9"] != by_student("other/key.csv")["s9"]


def test_an_issued_assignment_is_not_overwritten_unasked_and_is_kept_when_asked():
    issue()
    write("hw/responses.csv", "typed by hand")
    assert "already holds" in refused("generate hw.yaml --roster roster.csv --out hw")
    run("generate hw.yaml --roster roster.csv --out hw --force")
    assert Path("hw/replaced-1/responses.csv").read_text() == "typed by hand"
    assert len(rows("hw/responses.csv")) == 3


def test_an_id_cannot_steer_a_file_out_of_its_folder(tmp_path):
    issue(roster='student_id,name\n../../evil,<b>A</b>\nCON,"=1+1"\n')
    run("grade hw hw/key.csv")
    assert {path.parent.name for path in tmp_path.rglob("*evil*")} == {"sheets", "feedback"}
    assert by_student("hw/grades.csv")["CON"]["name"] == "'=1+1"
    assert "<b>A</b>" in pdf_text(next(Path("hw/feedback").glob("*evil*")))


@pytest.mark.parametrize(
    ("problems", "cause"),
    [
        ("[wal]", "hw.yaml, line 2: There is no problem 'wal'"),
        ("[]", "hw.yaml, line 2: problems"),
        ("[{problem: ice-sphere, parts: [Qq]}]", "has no part 'Qq'"),
        ("[{problem: ice-sphere, givens: {D: 3 kg}}]", "Cannot set D"),
        ("[{problem: ice-sphere, givens: {T_inf: 3000}}]", "its table covers only"),
        ("[{problem: ice-sphere, givens: {V: 300}}]", "outside the range of whitaker"),
        ("[{pick: 3, from: [ice-sphere, circuit-board]}]", "cannot pick 3 of 2"),
        ("[ice-sphere]\nmarking: {tolerance: 2}", "write it with its % sign"),
        ("[ice-sphere]\nmarking: {table: own}", "no table of its own"),
        ("[ice-sphere]\npapper: A4", "Did you mean paper?"),
        ("[ice-sphere]\nfont: none.ttf", "none.ttf"),
    ],
)
def test_a_bad_assignment_gets_one_line_and_issues_nothing(problems, cause):
    write("hw.yaml", f"title: T\nproblems: {problems}\n")
    write("roster.csv", ROSTER)
    assert cause in refused("generate hw.yaml --roster roster.csv --out hw")
    assert not Path("hw").exists()


def test_a_duplicate_student_in_the_roster():
    write("hw.yaml", HOMEWORK)
    write("roster.csv", ROSTER + "007,Again\n")
    assert "007" in refused("generate hw.yaml --roster roster.csv --out hw")


def test_a_late_enrolment_changes_nobody_else():
    issue()
    before, sheet = by_student("hw/key.csv"), Path("hw/sheets/007.pdf").read_bytes()
    write("hw/responses.csv", "student_id,1.Re\n007,5\n")
    run("enrol hw --id late --name 'Dee Test'")
    assert by_student("hw/key.csv").items() > before.items()
    assert Path("hw/sheets/007.pdf").read_bytes() == sheet
    assert "Dee Test" in pdf_text("hw/sheets/late.pdf")
    assert rows("hw/responses.csv") == [{"student_id": "007", "1.Re": "5"}]
    assert list(by_student("hw/responses-2.csv")) == ["late"]


def test_a_course_folder_works_as_it_is():
    run("init course")
    run("generate course/homework.yaml --roster course/roster.csv --out hw")
    run("generate course/exam.yaml --out exam")
    assert_the_key_earns_full_marks(24)
    assert "exists already" in refused("init course")


def test_pools_shuffling_points_and_letter_paper():
    roster = "student_id,name\n" + "".join(f"{n},S{n}\n" for n in range(8))
    pool = "{pick: 2, from: [circuit-board, ice-sphere, wall-heat-loss], points: 10}"
    issue(f"title: T\nsecret: x\npaper: letter\nshuffle: true\nproblems: [transmission-line, {pool}]\n", roster)
    papers = [[question.variant.problem.id for question in paper] for paper in posed().values()]
    assert all(len(set(paper)) == 3 for paper in papers)
    assert len({frozenset(paper) for paper in papers}) > 1
    assert len({paper.index("transmission-line") for paper in papers}) > 1
    assert PdfReader("hw/sheets/0.pdf").pages[0].mediabox.width == 612
    assert_the_key_earns_full_marks(27)


def test_which_parts_are_asked():
    issue(
        "title: T\nask: final\nproblems:\n- wall-heat-loss\n- {problem: ice-sphere, parts: {Re: 2, Q: 3}}\n"
        "- {problem: transmission-line, ask: final-with-working}\n"
    )
    assert list(rows("hw/key.csv")[0])[2:7] == ["1.Q", "1.Q2", "2.Re", "2.Q", "3.Re"]
    assert {part: asked.points for part, asked in posed()["007"][2].asked.items() if asked.points} == {"T_s": 7}
    assert_the_key_earns_full_marks(20)


def test_multiple_choice_takes_its_distractors_from_the_mistakes():
    issue("title: T\nsecret: x\nproblems: [{problem: wall-heat-loss, multiple_choice: [Nu], choices: 5}]\n")
    (question,) = posed()["007"]
    results = [grader.grade(question.variant, {"Nu": letter}, asked=question.asked).parts["Nu"] for letter in "ABCDE"]
    assert [letter for letter, part in zip("ABCDE", results, strict=True) if part.credit] == [
        rows("hw/key.csv")[0]["1.Nu"]
    ]
    assert sum(part.mistake is not None for part in results) >= 3
    assert_the_key_earns_full_marks(8)


def test_the_courses_own_table_and_policy_reach_the_key():
    write("air.csv", "T_K,rho_kg_m3,cp_J_kgK,k_W_mK,mu_Pa_s\n250,1.2,1000,0.025,2e-5\n350,1,1000,0.025,2e-5\n")
    entry = "{problem: ice-sphere, givens: {D: 1, V: 5, T_inf: 300 K}}"
    issue(f"title: T\ntables: {{air: air.csv}}\nmarking: {{table: own, units_required: true}}\nproblems: [{entry}]\n")
    Path("air.csv").unlink()
    assert float(rows("hw/key.csv")[0]["1.Re"]) == pytest.approx(5 / ((2e-5 / 1.2 + 2e-5) / 2), rel=1e-3)
    assert "Give a unit" in pdf_text("hw/sheets/007.pdf")
    assert_the_key_earns_full_marks(7)


class TestVersions:
    EXAM = "title: Exam\nsecret: x\nversions: 4\nproblems: [wall-heat-loss, transmission-line]\n"

    def test_the_right_letter_of_a_numeric_part_differs_between_versions(self):
        issue(self.EXAM.replace("wall-heat-loss", "{problem: wall-heat-loss, multiple_choice: [Re, Q]}"), roster=None)
        for column in ("1.Re", "1.Q"):
            assert sorted(row[column] for row in rows("hw/key.csv")) == list("ABCD")

    def test_final_answers_cannot_be_copied_between_versions(self):
        issue(self.EXAM, roster=None)
        papers = posed()
        assert list(papers) == list("ABCD")
        for one, other in combinations(papers.values(), 2):
            for source, target in zip(one, other, strict=True):
                for part in source.variant.problem.final_parts:
                    assert grader.grade(target.variant, {part: source.typed_key(part)}).score == 0
        assert_the_key_earns_full_marks(15)

    def test_versions_share_their_regime(self):
        issue("title: Exam\nsecret: x\nversions: 3\nproblems: [boundary-layer-local]\n", roster=None)
        assert len({paper[0].variant.solution.key["Re"] < 5e5 for paper in posed().values()}) == 1

    def test_the_print_file_keeps_each_version_on_its_own_leaves(self):
        issue(self.EXAM, roster=None)
        pages = [len(PdfReader(f"hw/sheets/{version}.pdf").pages) for version in "ABCD"]
        assert len(PdfReader("hw/print.pdf").pages) == sum(count + count % 2 for count in pages)
        assert "Churchill" in pdf_text("hw/sheets/A.pdf")
        assert Path("hw/key-compact.pdf").exists()

    def test_answers_name_their_version_and_a_roster_finds_the_absent(self):
        issue(self.EXAM, roster=None)
        key = by_student("hw/key.csv")["B"]["1.Q"]
        write("roster.csv", ROSTER)
        write("in.csv", f"student_id,version,1.Q\n007,b,{key}\n008,,{key}\n")
        assert "No version is given" in run("grade hw in.csv --roster roster.csv --no-pdf", status=1).stderr
        assert scores() == {"007": 2, "008": None, "s9": None}

    def test_a_late_student_joins_the_roster_that_anonymous_versions_were_graded_with(self):
        issue(self.EXAM, roster=None)
        write("roster.csv", ROSTER)
        write("in.csv", f"student_id,version,1.Q\nlate,B,{by_student('hw/key.csv')['B']['1.Q']}\n")
        assert "not on the roster" in run("grade hw in.csv --roster roster.csv --no-pdf", status=1).stderr
        run("enrol hw --id late")
        run("grade hw in.csv --no-pdf")
        assert scores()["late"] == 2

    def test_work_on_another_version_than_the_named_copy_goes_to_review(self):
        issue(self.EXAM)
        printed = {student: row["version"] for student, row in by_student("hw/responses.csv").items()}
        other = "B" if printed["007"] == "A" else "A"
        write("in.csv", f"student_id,version,1.Q\n007,{other},1\n008,{printed['008']},1\n")
        run("grade hw in.csv --no-pdf")
        assert [row["student_id"] for row in rows("hw/review.csv") if row["kind"] == "version"] == ["007"]

    def test_too_many_versions_are_refused(self):
        write("hw.yaml", "title: E\nproblems: [{problem: ice-sphere, givens: {D: 2, V: 5}}]\n")
        assert "too far apart to copy" in refused("generate hw.yaml --versions 20 --out hw")


def test_a_secret_is_made_once_and_kept_beside_the_assignment():
    issue()
    issue(out="again")
    Path("hw.secret").unlink()
    issue(out="other")
    assert rows("hw/key.csv") == rows("again/key.csv") != rows("other/key.csv")
