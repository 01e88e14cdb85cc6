"""A capped `grader serve` with a stand-in LMS, and some stored work that no refusal may disturb."""

import re
import socket
import sqlite3
from contextlib import closing, contextmanager
from pathlib import Path
from urllib.parse import urljoin, urlsplit

from grader.benchmarks.lms.stand_in import Person, StandIn
from grader.benchmarks.lms.visitor import Visitor
from grader.files.bundled import bundled_folder
from tests.limits.capped import CAPPED_GRADER, capped
from tests.web.serving import server_process

KB, MB = 1024, 1024 * 1024
PROBLEMS = sorted(path.stem for path in bundled_folder("problem_bank").glob("*.yaml"))
HOMEWORK = {
    "do": "add",
    "title": "Limits",
    "problem": ["wall-heat-loss"],
    "attempts": "3",
    "solutions": "held",
    "counting": "best",
    "ask": "all",
    **{f"points-{name}": "5" for name in PROBLEMS},
}


class Served:
    def __init__(self, folder, process, address, lms):
        self.folder, self.process, self.address, self.lms = folder, process, address, lms
        invitation = capped(folder, f"lti invite --url {address} --data data").stdout.strip()
        assert "is registered" in Visitor().request(lms.registration_url(invitation), {}).text
        lms.people |= {"prof": Person("Prof. Synthetic", "Instructor"), "ana": Person("Ana Synthetic")}
        assert "Added" in self.assign().text
        self.link = lms.links[-1]
        self.ana, self.prof = self.visit("ana", self.link), self.visit("prof", self.link)
        assert "is submitted" in self.ana.post("/lti/work/", {"do": "submit", "answer-1-Re": "7654321"}).text
        self.learner = Learner(address)
        self.learner.post("work/", {"answer-Re": "1234567"})

    def visit(self, user, link=None):
        self.lms.people.setdefault(user, Person(user))
        visitor = Visitor()
        visitor.open(self.lms.launch_url(user, link))
        return visitor

    def assign(self, **changes):
        picker = self.visit("prof")
        return picker.follow(picker.post("/lti/pick/", HOMEWORK | changes))

    def connect(self):
        return socket.create_connection(("127.0.0.1", urlsplit(self.address).port), timeout=120)

    def sql(self, statement, *values):
        with closing(sqlite3.connect(self.folder / "data/heatgrader.sqlite3", timeout=60)) as database, database:
            return database.execute(statement, values).fetchall()

    @property
    def resident_bytes(self):
        return KB * int(re.search(r"VmRSS:\s*(\d+)", Path(f"/proc/{self.process.pid}/status").read_text())[1])

    def assert_unharmed(self):
        assert Visitor().request(self.address).status == 200
        assert 'value="1234567"' in self.learner.get().html
        assert "Attempt 1" in (history := self.prof.post("/lti/class/students/1/").text)
        assert "7654321" in history
        assert "Traceback" not in (self.folder / "log").read_text(encoding="utf-8")


class Learner:
    """Someone with a practice problem open."""

    def __init__(self, address):
        self.address, self.visitor = address, Visitor()
        self.visitor.request(address)
        self.token = {"csrfmiddlewaretoken": self.visitor.cookies["heatgrader_csrf"]}
        self.url = urljoin(address, self.start().headers["Location"])

    def start(self):
        return self.visitor.request(f"{self.address}practice/", self.token | {"problem": "wall-heat-loss"})

    def get(self, path=""):
        return self.visitor.request(self.url + path)

    def post(self, path, fields):
        return self.visitor.request(self.url + path, self.token | fields)


@contextmanager
def serving(folder):
    with StandIn("moodle") as lms, (folder / "log").open("w") as log:
        options = {"program": CAPPED_GRADER, "stderr": log}
        with server_process(folder / "data", "--trusted-proxy", "127.0.0.1", **options) as (process, address):
            yield Served(folder, process, address, lms)
